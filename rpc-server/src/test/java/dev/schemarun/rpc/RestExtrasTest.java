package dev.schemarun.rpc;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.Route;
import dev.schemarun.procedures.Router;
import dev.schemarun.procedures.http.Authenticator;
import dev.schemarun.procedures.http.Request;
import dev.schemarun.schema.internal.support.Json;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** What a REST request carries beside the input: credentials, and the names and types of files. */
@Timeout(60)
class RestExtrasTest {
  private static final Authenticator API_KEY =
      new Authenticator() {
        @Override
        public Optional<String> credential(Request request) {
          return Authenticator.super
              .credential(request)
              .or(() ->
                  Optional.of("sesame").filter(key -> request.query().contains("key=" + key)));
        }

        @Override
        public Optional<Context> authenticate(String credential, Context context) {
          return Shop.TOKEN.authenticate(credential, context);
        }

        @Override
        public Map<String, JsonNode> securitySchemes() {
          return Map.of(
              "Key", Json.read("{\"type\": \"apiKey\", \"in\": \"query\", \"name\": \"key\"}"));
        }
      };

  private static String send(Procedure procedure, String request, String body, String... headers)
      throws Exception {
    try (HttpApi.Server server =
        HttpApi.builder(Router.of(procedure)).authenticator(API_KEY).build().serve(0)) {
      return Shop.send(server.port(), request, body, headers).toString();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {"properties": {"n": {"type": "integer"}}}    | n=1&key=sesame | {"n":1}
          {"properties": {"n": {"type": "integer"}}}    | n=1&connectionParams=%7B%22token%22:%22sesame%22%7D | {"n":1}
          {"additionalProperties": {"type": "string"}}  | n=1&key=sesame | {"n":"1"}
          {"properties": {"key": {"type": "string"}}}   | key=sesame     | {"key":"sesame"}
          """)
  void aCredentialInTheQueryIsNoInputUnlessTheSchemaDeclaresIt(
      String schema, String query, String input) throws Exception {
    Procedure echo =
        Procedure.stream("echo")
            .protect()
            .input(schema)
            .route(Route.get("/"))
            .handle((given, context) -> given);
    assertEquals(
        "200 : connected\n\ndata: " + input + "\n\nevent: end\ndata: \n\n",
        send(echo, "GET /api?" + query, "").replace(": ping\n\n", ""));
  }

  @Test
  void aHandlerLearnsEachFilesNameAndMediaType() throws Exception {
    Procedure upload =
        Procedure.mutation("upload")
            .input(
                """
                {"properties": {"title": {"type": "string"}, "photos": {"type": "array", "items": {"type": "string", "contentEncoding": "base64"}}}}
                """)
            .route(Route.post("/").contentTypes(List.of("multipart/form-data", "image/*")))
            .handle((input, context) -> context.uploads());
    String form =
        """
        --B
        Content-Disposition: form-data; name="title"

        Cats
        --B
        Content-Disposition: form-data; name="photos"; filename="../up/café.png"
        Content-Type: image/png

        a
        --B
        Content-Disposition: form-data; name="photos"

        b
        --B--
        """;
    assertEquals(
        """
        200 [{"property":"photos","fileName":"café.png","mediaType":"image/png"},{"property":"photos","fileName":"","mediaType":""}]\
        """,
        send(
            upload,
            "POST /api",
            form.replace("\n", "\r\n"),
            "Content-Type: multipart/form-data; boundary=B"));
    assertEquals(
        "200 [{\"property\":\"photos\",\"fileName\":\"\",\"mediaType\":\"image/gif\"}]",
        send(upload, "POST /api", "GIF", "Content-Type: image/gif"));
  }
}
