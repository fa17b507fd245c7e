package dev.schemarun.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.procedures.Content;
import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.Handler;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.Route;
import dev.schemarun.procedures.Router;
import dev.schemarun.procedures.http.HttpHooks;
import dev.schemarun.procedures.http.Request;
import dev.schemarun.schema.Schema;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLConnection;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

@Timeout(60)
class RestTest {
  private static final Handler<JsonNode> ECHO = (input, context) -> input;
  private static final String UPLOAD =
      """
      {"type": "object", "required": ["data"], "properties": {"title": {"type": "string"}, "n": {"type": "integer"},
        "data": {"type": "string", "contentEncoding": "base64"}}}
      """;
  private static final String LISTS =
      """
      {"properties": {"ids": {"type": "array", "items": {"type": "integer"}}, "tags": {"type": "array", "items": {"type": "string"}}}}
      """;
  private static final String MULTIPART = "Content-Type: multipart/form-data; boundary=B";

  private HttpApi.Server server;

  static HttpApi.Builder api() {
    return HttpApi.builder(
            Router.of(
                Procedure.mutation("upload")
                    .input(UPLOAD)
                    .route(
                        Route.post("/up")
                            .successStatus(201)
                            .contentTypes(List.of("multipart/form-data", "image/*")))
                    .handle(ECHO),
                Procedure.query("lists")
                    .input(LISTS)
                    .route(Route.get("/l/{ids}/{tags}"))
                    .handle(ECHO),
                Procedure.query("map")
                    .input(
                        "{\"type\": \"object\", \"additionalProperties\": {\"type\": \"integer\"}}")
                    .route(Route.get("/map"))
                    .handle(ECHO),
                Procedure.mutation("drop")
                    .route(Route.delete("/drop").successStatus(204))
                    .handle((input, context) -> 1),
                Procedure.query("bytes")
                    .input(
                        "{\"properties\": {\"size\": {\"type\": \"integer\"}, \"fails\": {\"type\": \"boolean\"}}}")
                    .output(Content.type("text/csv"))
                    .route(Route.get("/bytes"))
                    .handle((input, context) ->
                        Content.of(
                            "text/csv",
                            out -> {
                              out.write("a".repeat(input.get("size").asInt()).getBytes(UTF_8));
                              if (input.has("fails")) {
                                throw new ProcedureException(ErrorCode.CONFLICT, "it changed")
                                    .withDetails(Map.of("version", 2));
                              }
                            })),
                Procedure.query("png")
                    .route(Route.get("/png"))
                    .handle((input, context) -> Content.of("image/png", new byte[] {-119, 80})),
                Procedure.stream("ticks")
                    .input("{\"properties\": {\"after\": {\"type\": \"integer\", \"default\": 0}}}")
                    .tracked("n", "after")
                    .route(Route.get("/ticks"))
                    .handle((input, context) ->
                        IntStream.rangeClosed(input.get("after").asInt() + 1, 2)
                            .mapToObj(n -> Map.of("n", n))),
                Procedure.query("who")
                    .route(
                        Route.get("/who")
                            .responseHeaders(Schema.of("{\"properties\": {\"X-Total\": {}}}")))
                    .handle((input, context) -> context.get(String.class))))
        .hooks(
            new HttpHooks() {
              @Override
              public Context context(Request request, Context context) {
                return context.with(String.class, request.clientAddress() + "?" + request.query());
              }
            });
  }

  @BeforeEach
  void start() throws IOException {
    server = api().allowOrigin("https://app.example").build().serve(0);
  }

  @AfterEach
  void stop() {
    server.close();
  }

  private Shop.Reply send(String request, String body, String... headers) throws Exception {
    return Shop.send(server.port(), request, body, headers);
  }

  private static String part(String name, String text) {
    return "--B\r\nContent-Disposition: form-data; name=" + name + "\r\n\r\n" + text + "\r\n";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          GET /api/l/1,2/a,b%2Cc%252C | 200 {"ids":[1,2],"tags":["a","b,c%2C"]}
          GET /api/l/1%2C2/a     | 200 {"ids":[1,2],"tags":["a"]}
          GET /api/map?a=1&b.c=2 | 200 {"a":1,"b.c":2}
          DELETE /api/drop       | `204 `
          GET /api/bytes?size=3  | 200 aaa
          GET /trpc/png          | 200 {"result":{"data":{"mediaType":"image/png","base64":"iVA="}}}
          GET /trpc/who?a=b      | 200 {"result":{"data":"127.0.0.1?a=b"}}
          GET /api/bytes?size=3&fails | 409 {"message":"it changed","code":"CONFLICT","data":{"code":"CONFLICT","httpStatus":409,"details":{"version":2},"path":"bytes"}}
          """)
  void answers(String request, String reply) throws Exception {
    assertEquals(reply, send(request, "").toString());
  }

  @Test
  void uploadsArriveWhole() throws Exception {
    assertEquals(
        "201 {\"title\":\"é\\r\\n\",\"n\":7,\"data\":\"AA0KLS0=\"}",
        send(
                "POST /api/up",
                part("title", "é\r\n")
                    + part("n", "007")
                    + part("data; filename=a.bin", "\0\r\n--")
                    + "--B--\r\n",
                MULTIPART)
            .toString());
    assertEquals(
        "201 {\"data\":\"w6k=\",\"n\":1}",
        send("POST /api/up?n=1", "é", "Content-Type: image/png").toString());
    assertEquals(
        "201 {\"data\":\"\"}", send("POST /api/up", "", "Content-Type: image/png").toString());
  }

  @Test
  void uploadsThatAreCutTooLargeOrOfAnotherTypeAreRefused() throws Exception {
    assertEquals(
        List.of(400, 400, 413, 415),
        List.of(
            send("POST /api/up", part("data", "abc"), MULTIPART).status(),
            send("POST /api/up", part("data", "a") + part("tilte", "a") + "--B--", MULTIPART)
                .status(),
            send("POST /api/up", "a".repeat(100_001), "Content-Type: image/png").status(),
            send("POST /api/up", "a", "Content-Type: audio/wav").status()));
  }

  @Test
  void contentThatFailsLateIsNeverTakenForWhole() {
    assertThrows(IOException.class, () -> send("GET /api/bytes?size=1000000&fails", ""));
  }

  @ParameterizedTest
  @ValueSource(ints = {5_000, 1_000_000})
  void textIsCompressedForThoseWhoAsk(int size) throws Exception {
    URLConnection connection =
        URI.create("http://127.0.0.1:" + server.port() + "/api/bytes?size=" + size)
            .toURL()
            .openConnection();
    connection.setRequestProperty("Accept-Encoding", "br, gzip;q=0.5");
    try (InputStream in = new GZIPInputStream(connection.getInputStream())) {
      assertEquals(size, in.readAllBytes().length);
    }
    assertEquals(
        size, send("GET /api/bytes?size=" + size, "", "Accept-Encoding: gzip;q=0").body().length());
  }

  @Test
  void aStreamsRouteSendsEventsAndResumes() throws Exception {
    assertEquals(
        "200 : connected\n\ndata: {\"n\":2}\nid: 2\n\nevent: end\ndata: \n\n",
        send("GET /api/ticks", "", "Last-Event-ID: 1").toString().replace(": ping\n\n", ""));
    assertEquals(400, send("GET /api/ticks?after=x", "").status());
  }

  @Test
  void anotherOriginMayReadDocumentedHeaders() throws Exception {
    assertTrue(
        send("GET /api/who", "", "Origin: https://app.example")
            .header("Access-Control-Expose-Headers")
            .endsWith(", X-Total"));
  }

  @Test
  void forwardedHeadersCountOnlyWhenTrusted() throws Exception {
    String[] headers = {
      "X-Forwarded-For: 6.6.6.6, 10.0.0.7",
      "X-Forwarded-Host: app.example",
      "X-Forwarded-Prefix: /shop/"
    };
    assertEquals("\"127.0.0.1?\"", send("GET /api/who", "", headers).body());
    server.close();
    server = api().trustProxy().allowHost("app.example").build().serve(0);
    assertEquals("\"10.0.0.7?\"", send("GET /api/who", "", headers).body());
    assertTrue(
        send("GET /openapi.json", "", headers)
            .body()
            .contains("\"servers\":[{\"url\":\"/shop/api\"}]"));
    Shop.open(
            server.port(),
            "GET /api/who HTTP/1.1\nHost: rebound.example\nX-Forwarded-Host: localhost\n\n",
            403)
        .close();
  }
}
