package dev.schemarun.rpc;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.Route;
import dev.schemarun.procedures.Router;
import dev.schemarun.schema.Schema;
import java.util.List;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No document that a server gives out holds the value of a secret. */
@Timeout(60)
class ServedSecretsTest {
  private static final String MODERN_LIST =
      """
      {"jsonrpc": "2.0", "id": 1, "method": "tools/list", "params": {"_meta": {
        "io.modelcontextprotocol/protocolVersion": "2026-07-28", "io.modelcontextprotocol/clientCapabilities": {}}}}
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'type': 'object', 'properties': {'visible': {'type': 'string', 'format': 'password', 'default': 'hush', 'examples': ['hush']}}}",
        "{'type': 'object', 'properties': {'visible': {'writeOnly': true, 'enum': ['hush', 'hush2']}}}",
        "{'oneOf': [{'required': ['visible'], 'properties': {'visible': {'writeOnly': true, 'const': 'hush'}}}, {'required': ['other'], 'properties': {'other': {}}}]}"
      })
  void aSecretsValuesAreInNoDocument(String text) throws Exception {
    Schema schema = Schema.of(text.replace('\'', '"'));
    Router router =
        Router.of(
            Procedure.query("get")
                .input(schema)
                .output(schema)
                .route(Route.get("/").requestHeaders(schema).responseHeaders(schema))
                .handle((input, context) -> input),
            Procedure.mutation("post")
                .input(schema)
                .route(Route.post("/"))
                .handle((input, context) -> 1));
    HttpApi api = HttpApi.builder(router).mcp(tool -> true).build();
    try (HttpApi.Server server = api.serve(0)) {
      for (String document :
          List.of(
              api.typeScript(),
              Shop.send(server.port(), "GET /openapi.json", "").body(),
              Shop.send(
                      server.port(),
                      "POST /mcp",
                      "{\"jsonrpc\": \"2.0\", \"id\": 1, \"method\": \"tools/list\"}")
                  .body(),
              Shop.send(
                      server.port(),
                      "POST /mcp",
                      MODERN_LIST,
                      "MCP-Protocol-Version: 2026-07-28",
                      "Mcp-Method: tools/list")
                  .body())) {
        assertTrue(document.contains("visible") && !document.contains("hush"), document);
      }
    }
  }
}
