package dev.schemarun.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.Handler;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.Resource;
import dev.schemarun.procedures.Router;
import dev.schemarun.procedures.host.Catalogue;
import dev.schemarun.procedures.http.HttpHooks;
import dev.schemarun.procedures.http.Request;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.internal.support.Json;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

@Timeout(60)
class McpServerTest {
  private static final Handler<JsonNode> ECHO = (input, context) -> input;
  private static final String COPY =
      """
      {"type": "array", "minItems": 3, "items": false, "prefixItems": [{"type": "string", "title": "source"},
        {"type": "integer", "title": "the count", "default": 1},
        {"type": "object", "additionalProperties": false, "properties": {"format": {"enum": ["csv", "json"]}, "key": {"type": "string", "format": "password", "minLength": 9}}}]}
      """;

  private final List<String> seen = new CopyOnWriteArrayList<>();
  private final Resource<AutoCloseable> pool = Resource.of(context -> () -> seen.add("closed"));
  private final Router router =
      Router.of(
          Procedure.mutation("file.copy").destructive().input(COPY).handle(ECHO),
          Procedure.query("sum")
              .input(
                  "{\"type\": \"array\", \"items\": {\"type\": \"number\", \"title\": \"terms\"}}")
              .output("{\"type\": \"array\"}")
              .handle(ECHO),
          Procedure.query("word").input("{\"type\": \"string\", \"title\": \"text\"}").handle(ECHO),
          Procedure.query("rows")
              .input(
                  "{\"type\": \"array\", \"items\": {\"type\": \"object\", \"required\": [\"a\"]}}")
              .handle(ECHO),
          Procedure.query("pool")
              .handle((input, context) -> Map.of("open", context.get(pool) != null)),
          Procedure.query("crash")
              .handle((input, context) -> {
                throw new IllegalStateException("SECRET");
              }),
          Procedure.query("huge").handle((input, context) -> "é".repeat(5 << 20)),
          Procedure.stream("endless").handle((input, context) -> Stream.iterate(0, i -> i + 1)),
          Procedure.mutation("many")
              .handle(
                  (input, context) -> IntStream.range(0, 1500).boxed().peek(i -> seen.add("did"))),
          Procedure.query("broken").input("{\"$ref\": \"#/nowhere\"}").handle(ECHO),
          Procedure.query("hidden").hidden().handle(ECHO),
          Procedure.query("local").commandLineOnly().handle(ECHO));

  private McpServer.Builder server() {
    return McpServer.builder("shop", "1", Catalogue.of(router))
        .log((what, failure) -> seen.add(what));
  }

  private static List<JsonNode> talk(McpServer.Builder server, String... lines) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    server.build().serve(new ByteArrayInputStream(String.join("\n", lines).getBytes(UTF_8)), out);
    return out.toString(UTF_8).lines().map(Json::read).toList();
  }

  private static String call(String name, String arguments) {
    return "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"tools/call\",\"params\":{\"name\":\""
        + name
        + "\",\"arguments\":"
        + arguments
        + "}}";
  }

  private static String request(int id, String method) {
    return "{\"jsonrpc\":\"2.0\",\"id\":" + id + ",\"method\":\"" + method + "\"}";
  }

  private JsonNode result(String name, String arguments) throws IOException {
    return talk(server(), call(name, arguments)).get(0).get("result");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          file_copy | {"source":"a"}                           | ["a",1,{}]
          file_copy | {"source":"a","the_count":2,"format":"csv"} | ["a",2,{"format":"csv"}]
          sum       | {"terms":[9007199254740993,0.1]}         | {"result":[9007199254740993,0.1]}
          sum       | {}                                       | {"result":[]}
          word      | {"text":"007"}                           | 007
          rows      | {"input":[{"a":1}]}                      | [{"a":1}]
          pool      | null                                     | {"open":true}
          crash     | {}                                       | Internal server error (INTERNAL_SERVER_ERROR)
          huge      | {}                                       | The call succeeded, but its result is larger than the limit of 9 MiB.
          """)
  void argumentsBecomeTheInput(String name, String arguments, String text) throws IOException {
    assertEquals(text, result(name, arguments).at("/content/0/text").asString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          file_copy | {"sorce":"a","format":"cvs","key":"SECRET"} | source is required/sorce is not a parameter; did you mean 'source'?/format: 'cvs' is not one of csv, json; did you mean 'csv'?/key: must have at least 9 characters
          sum       | {"terms":[1,"x"]} | terms[1]: must be a number, got 'x'
          word      | {}                | text is required
          rows      | {"input":[{}]}    | input[0].a is required
          """)
  void anInputErrorListsEveryProblemAsTheClientWouldNameIt(
      String name, String arguments, String problems) throws IOException {
    JsonNode result = result(name, arguments);
    assertEquals(
        "The arguments of " + name + " are not valid:\n- " + problems.replace("/", "\n- "),
        result.at("/content/0/text").asString());
    assertTrue(result.get("isError").asBoolean());
  }

  @Test
  void aStreamIsCutAndSaysSoButAMutationStillDoesAllItsWork() throws IOException {
    JsonNode result = result("endless", "{}");
    assertEquals(
        List.of(1000, true),
        List.of(
            result.at("/structuredContent/items").size(),
            result.at("/structuredContent/truncated").asBoolean()));
    assertEquals(
        "The items were cut at the limit of 1000 items; there may be more.",
        result("many", "{}").at("/content/1/text").asString());
    assertEquals(1500, seen.size());
  }

  @Test
  void aBrokenProcedureHidesNoOtherAndWhatIsNotListedCannotBeCalled() throws IOException {
    List<JsonNode> replies =
        talk(
            server().only(mounted -> !mounted.name().equals("sum")),
            request(0, "tools/list"),
            call("sum", "{}"),
            call("hidden", "{}"),
            call("local", "{}"));
    JsonNode tools = replies.get(0).at("/result/tools");
    assertEquals(
        "file_copy word rows pool crash huge endless many",
        tools.valueStream().map(tool -> tool.get("name").asString()).collect(joining(" ")));
    assertEquals(
        "{\"readOnlyHint\":false,\"destructiveHint\":true}", tools.at("/0/annotations").toString());
    assertEquals(
        List.of("source", "the_count", "format", "key"),
        List.copyOf(tools.at("/0/inputSchema/properties").propertyNames()));
    assertEquals(
        List.of(0, -32602, -32602, -32602),
        replies.stream().map(reply -> reply.at("/error/code").asInt(0)).toList());
    assertEquals(List.of("'broken' is not a tool"), seen);
  }

  @Test
  void aToolWhoseEffectsAreUnknownIsNotCalledHarmless() throws Exception {
    Router router =
        Router.of(Procedure.mutation("m").unknownEffects().handle((input, context) -> null));

    JsonNode list =
        talk(McpServer.builder("s", "1", Catalogue.of(router)), request(0, "tools/list")).get(0);

    assertEquals("{\"readOnlyHint\":false}", list.at("/result/tools/0/annotations").toString());
  }

  @Test
  void namesThatCollideOrAreTooLongAreSettledWhateverTheOrder() {
    List<Procedure> procedures =
        new ArrayList<>(
            Stream.of("a.b", "a_b", "c.d", "x".repeat(70))
                .map(name -> Procedure.query(name).handle(ECHO))
                .toList());
    for (int order = 0; order < 2; order++) {
      assertEquals(
          Map.of(
              "a.b",
              List.of("it is named 'a_b_1eef715d'"),
              "x".repeat(70),
              List.of("it is named '" + "x".repeat(55) + "_8c28fe39'")),
          McpServer.builder("s", "1", Catalogue.of(Router.of(procedures.toArray(Procedure[]::new))))
              .build()
              .changes());
      Collections.reverse(procedures);
    }
  }

  @Test
  void aBadMessageGetsAnErrorAndTheServerGoesOn() throws IOException {
    List<JsonNode> replies =
        talk(
            server(),
            "{",
            "7",
            "[]",
            "x".repeat(17 << 20),
            request(2, "nothing"),
            "{\"jsonrpc\":\"2.0\",\"method\":\"notifications/nothing\"}",
            call("sum", "{\"terms\":[1e99999]}"),
            call("sum", "[]"),
            request(3, "server/discover"),
            "[" + request(4, "ping") + "]",
            call("pool", "{}"));
    assertEquals(
        "none -32700, none -32600, none -32600, none -32700, 2 -32601, 1 -32700, 1 -32602, 3 -32602, 4 0, 1 0",
        replies.stream()
            .map(reply -> reply.isArray() ? reply.get(0) : reply)
            .map(
                reply -> reply.path("id").asString("none") + " " + reply.at("/error/code").asInt(0))
            .collect(joining(", ")));
    assertEquals(List.of("closed"), seen);
  }

  @Test
  void callsRunSideBySideWithinTheBoundAndAllAreAnswered() throws IOException {
    CyclicBarrier pair = new CyclicBarrier(2);
    AtomicInteger inFlight = new AtomicInteger();
    AtomicInteger peak = new AtomicInteger();
    Router meeting =
        Router.of(
            Procedure.query("meet")
                .handle((input, context) -> {
                  peak.accumulateAndGet(inFlight.incrementAndGet(), Math::max);
                  int arrival = pair.await();
                  inFlight.decrementAndGet();
                  return arrival;
                }));
    List<JsonNode> replies =
        talk(
            McpServer.builder("s", "1", Catalogue.of(meeting)).maxCalls(2),
            IntStream.range(0, 3_000)
                .mapToObj(id -> call("meet", "{}").replace("\"id\":1", "\"id\":" + id))
                .toArray(String[]::new));
    assertEquals(
        List.of(3_000L, 2),
        List.of(
            replies.stream()
                .filter(reply -> reply.at("/result/content/0/text").asString("").matches("[01]"))
                .count(),
            peak.get()));
  }

  @Test
  void overHttpTheGuardsAndTheAuthenticatorApply() throws Exception {
    try (HttpApi.Server http = new Shop().api().mcp(mounted -> true).build().serve(0)) {
      String admin = call("admin", "{\"step\":1}");
      assertEquals(
          "200 {\"jsonrpc\":\"2.0\",\"id\":1,\"result\":{\"content\":[{\"type\":\"text\",\"text\":\"admin\"}]}}",
          Shop.send(http.port(), "POST /mcp", admin, "Authorization: Bearer sesame").toString());
      assertEquals(
          List.of(401, 401, 403, 405, 400, 400, 413),
          Stream.of(
                  Shop.send(http.port(), "POST /mcp", admin),
                  Shop.send(http.port(), "POST /mcp", "[" + request(2, "ping") + "," + admin + "]"),
                  Shop.send(
                      http.port(),
                      "POST /mcp",
                      request(1, "ping"),
                      "Origin: https://other.example"),
                  Shop.send(http.port(), "GET /mcp", ""),
                  Shop.send(
                      http.port(),
                      "POST /mcp",
                      request(1, "ping"),
                      "MCP-Protocol-Version: 1999-01-01"),
                  Shop.send(http.port(), "POST /mcp", "{"),
                  Shop.send(http.port(), "POST /mcp", " ".repeat(100_001)))
              .map(Shop.Reply::status)
              .toList());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"properties\": {\"a\": {\"required\": true}}}",
        "{\"properties\": {\"a\": {\"type\": \"int\"}}}",
        "{\"properties\": {\"a\": {\"pattern\": \"(\"}}}"
      })
  void aProcedureWithAnInvalidSchemaIsLoggedAndLeftOut(String schema) throws IOException {
    Router invalid =
        Router.of(
            Procedure.query("in").input(schema).handle(ECHO),
            Procedure.query("out").output(schema).handle(ECHO));
    McpServer.Builder server =
        McpServer.builder("s", "1", Catalogue.of(invalid)).log((what, failure) -> seen.add(what));
    assertEquals(
        "[]", talk(server, request(1, "tools/list")).get(0).at("/result/tools").toString());
    assertEquals(List.of("'in' is not a tool", "'out' is not a tool"), seen);
  }

  @Test
  void inliningStopsBeforeAListingGrowsWithoutBound() throws IOException {
    String doubling =
        IntStream.range(0, 40)
            .mapToObj(i ->
                "'d%d': {'properties': {'a': {'$ref': '#/$defs/d%d'}, 'b': {'$ref': '#/$defs/d%2$d'}}},"
                    .formatted(i, i + 1))
            .collect(
                joining("", "{'$ref': '#/$defs/d0', '$defs': {", "'d40': {'type': 'integer'}}}"));
    JsonNode listed = listedInput(doubling);
    assertTrue(listed.at("/properties/b").has("properties") && listed.toString().length() < 60_000);
    assertEquals(List.of(), Schema.of(listed).compile().mistakes());
  }

  @Test
  void anErrorIsCutToTheLimitOnAResult() throws IOException {
    Router loud =
        Router.of(
            Procedure.query("loud")
                .handle((input, context) -> {
                  throw new ProcedureException(ErrorCode.CONFLICT, "\0".repeat(2 << 20));
                }));
    String reply =
        Json.compact(
            talk(McpServer.builder("s", "1", Catalogue.of(loud)), call("loud", "{}")).get(0));
    assertTrue(reply.length() < 9 << 20 && reply.contains("The rest is cut"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'jsonrpc': '2.0', 'id': 1, 'method': 'LONG'}",
        "{'jsonrpc': '2.0', 'id': 1, 'method': 'tools/call', 'params': {'name': 'LONG'}}",
        "{'jsonrpc': '2.0', 'id': 1, 'method': 'tools/list', 'params': {'_meta': {'io.modelcontextprotocol/protocolVersion': 'LONG', 'io.modelcontextprotocol/clientCapabilities': {}}}}"
      })
  void anErrorOfTheProtocolDoesNotRepeatALongRequestWhole(String message) throws IOException {
    Router router = Router.of(Procedure.query("p").handle(ECHO));
    JsonNode reply =
        talk(
                McpServer.builder("s", "1", Catalogue.of(router)),
                message.replace('\'', '"').replace("LONG", "x".repeat(2 << 20)))
            .get(0);
    assertTrue(reply.has("error") && Json.compact(reply).length() < 2 << 20);
  }

  @Test
  void aLongChainOfDefinitionsIsInlinedOnlyToADepthOf20() throws IOException {
    String chain =
        IntStream.range(0, 60)
            .mapToObj(
                i -> "'d%d': {'properties': {'a': {'$ref': '#/$defs/d%d'}}},".formatted(i, i + 1))
            .collect(joining("", "{'$ref': '#/$defs/d0', '$defs': {", "'d60': {}}}"));
    assertTrue(listedInput(chain).at("/properties/a".repeat(21)).has("$ref"));
  }

  @Test
  void tuplesWithinTuplesAreNotCopiedAtEachLevel() throws IOException {
    String tuples =
        "{'items': false, 'prefixItems': [".repeat(12) + "{'type': 'integer'}" + "]}".repeat(12);
    assertTrue(listedInput("{'properties': {'a': " + tuples + "}}").toString().length() < 2_000);
  }

  @Test
  void aHooksRefusalIsCutToo() throws Exception {
    HttpHooks loud =
        new HttpHooks() {
          @Override
          public Context context(Request request, Context context) {
            throw new ProcedureException(ErrorCode.FORBIDDEN, "x".repeat(2 << 20));
          }
        };
    Router router = Router.of(Procedure.query("p").handle(ECHO));
    try (HttpApi.Server server =
        HttpApi.builder(router).mcp(tool -> true).hooks(loud).build().serve(0)) {
      String reply = Shop.send(server.port(), "POST /mcp", call("p", "{}")).body();
      assertTrue(reply.length() < 2 << 20 && reply.contains("The rest is cut"));
    }
  }

  /** The schema is JSON with single quotes. */
  private JsonNode listedInput(String schema) throws IOException {
    Router router = Router.of(Procedure.query("p").input(schema.replace('\'', '"')).handle(ECHO));
    return talk(McpServer.builder("s", "1", Catalogue.of(router)), request(1, "tools/list"))
        .get(0)
        .at("/result/tools/0/inputSchema");
  }
}
