package dev.schemarun.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.Router;
import dev.schemarun.rpc.HttpApi;
import io.modelcontextprotocol.client.McpClient;
import io.modelcontextprotocol.client.McpSyncClient;
import io.modelcontextprotocol.client.transport.ServerParameters;
import io.modelcontextprotocol.client.transport.StdioClientTransport;
import io.modelcontextprotocol.json.McpJsonDefaults;
import io.modelcontextprotocol.spec.McpSchema;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class McpIT {
  private static final List<String> SCENARIOS =
      List.of(
          "tools-list",
          "tools-call-simple-text",
          "tools-call-error",
          "tools-call-with-progress",
          "tools-call-image",
          "tools-call-audio",
          "tools-call-embedded-resource",
          "tools-call-mixed-content",
          "json-schema-2020-12",
          "dns-rebinding-protection",
          "server-sse-multiple-streams");

  @RegisterExtension final Sandbox box = new Sandbox();

  @BeforeEach
  void loadProcedures() {
    box.environment.put(
        "SCHEMARUN_PROCEDURES",
        Plugin.fixture(box, "Tools")
            + ":"
            + Stream.of("todo", "calculator").map(Sandbox::example).collect(joining(":")));
  }

  private static String call(int id, String name, String arguments) {
    return "{\"jsonrpc\":\"2.0\",\"id\":"
        + id
        + ",\"method\":\"tools/call\",\"params\":{\"name\":\""
        + name
        + "\",\"arguments\":"
        + arguments
        + ",\"_meta\":{\"progressToken\":1}}}\n";
  }

  private static String answer(int id, String text) {
    return "{\"jsonrpc\":\"2.0\",\"id\":"
        + id
        + ",\"result\":{\"content\":[{\"type\":\"text\",\"text\":\""
        + text
        + "\"}]}}\n";
  }

  @ParameterizedTest
  @ValueSource(strings = {"cat in | %s | cat", "%s <in"})
  void nothingThatAPluginDoesTouchesTheStreamsAndNoJettyLoads(String line) {
    box.write("in", call(1, "noisy", "{}"));
    assertEquals(
        new Outcome(0, answer(1, "-1"), "noise\n"),
        box.sh(line.formatted("java -Xlog:class+load:file=classes -jar \"$RUNNER\" --mcp")));
    assertEquals(
        List.of(true, false),
        Stream.of("McpStdio", "jetty").map(box.read("classes")::contains).toList());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theEndOfStdinOrASignalInterruptsCallsAndClosesResources(boolean isSignal) throws Exception {
    Process process = box.start(box.builder(box.runnerCommand("--mcp")));
    process.outputWriter(UTF_8).append(call(1, "wait", "{\"mark\":\"mark\"}")).flush();
    assertTrue(process.inputReader(UTF_8).readLine().contains("notifications/progress"));
    if (isSignal) {
      process.toHandle().destroy();
    } else {
      process.getOutputStream().close();
    }
    assertEquals(
        List.of(isSignal ? 143 : 0, "interrupted", "closed", ""),
        List.of(
            process.waitFor(),
            box.read("mark"),
            box.read("pool"),
            new String(process.getErrorStream().readAllBytes(), UTF_8)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cat in | runner --mcp | cat",
        "runner --print-launcher app >app && sh app --mcp <in"
      })
  void aChildThatReadsStdinFindsItEmpty(String line) {
    box.write("in", call(1, "child_reads", "{}"));
    assertEquals(Outcome.printing(answer(1, "0")), box.sh(line));
  }

  @Test
  void aSignalGivesAMutationLongerThanItGivesACommand() throws Exception {
    Process process = box.start(box.builder(box.runnerCommand("--mcp")));
    process.outputWriter(UTF_8).append(call(1, "save", "{}")).close();
    assertTrue(process.inputReader(UTF_8).readLine().contains("notifications/progress"));
    process.toHandle().destroy();
    assertEquals(answer(1, "saved"), process.inputReader(UTF_8).readLine() + "\n");
    assertEquals(143, process.waitFor());
  }

  @Test
  void theJavaSdkBefore2ListsAndCalls() {
    List<String> command = box.runnerCommand("--mcp");
    ServerParameters server =
        ServerParameters.builder(command.get(0))
            .args(command.subList(1, command.size()))
            .env(box.environment)
            .build();
    try (McpSyncClient client =
        McpClient.sync(new StdioClientTransport(server, McpJsonDefaults.getMapper())).build()) {
      assertEquals("2024-11-05", client.initialize().protocolVersion());
      assertTrue(client.listTools().tools().stream().anyMatch(tool -> tool.name().equals("add")));
      McpSchema.CallToolRequest add =
          new McpSchema.CallToolRequest("add", Map.of("parameter_1", 2, "parameter_2", "3"));
      assertEquals(List.of(new McpSchema.TextContent("5")), client.callTool(add).content());
    }
  }

  @Test
  @Tag("tools")
  void theOfficialClientLogsItsUserIn() {
    box.write(
        "Login-classes/META-INF/services/dev.schemarun.procedures.http.Authenticator", "Login");
    box.environment.put("SCHEMARUN_PROCEDURES", Plugin.fixture(box, "Login"));
    List<String> command = new ArrayList<>(List.of("node", Sandbox.NODE_TESTS + "/oauth.js"));
    command.addAll(box.runnerCommand());
    assertEquals(Outcome.printing("all as expected\n"), box.run(command));
  }

  @Test
  void optionsChooseTheTools() {
    box.write(
        "in",
        "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"tools/list\"}\n" + call(2, "todo_add", "{}"));
    String out = box.sh("runner --mcp --tools todo --tools add --read-only-tools <in").output();
    assertEquals(
        "todo_all todo_changes todo_follow add",
        Pattern.compile("\\{\"name\":\"(\\w+)")
            .matcher(out)
            .results()
            .map(name -> name.group(1))
            .collect(joining(" ")));
    assertTrue(out.contains("no tool is named 'todo_add'"));
    assertEquals(
        new Outcome(1, "", "error: --tools: no procedure or group is named 'none'\n"),
        box.runner("--mcp", "--tools", "none"));
  }

  @Test
  void aLauncherAndAnOwnMainServeToo() {
    box.write("in", call(1, "test_simple_text", "{}"));
    assertEquals(
        Outcome.printing(answer(1, "Some text.")),
        box.sh("runner --print-launcher app >app && sh app --mcp <in"));
    box.write("in", call(1, "greet", "{\"name\":\"Ada\"}"));
    assertEquals(
        Outcome.printing(answer(1, "Hello, Ada!")),
        box.sh(
            "java -cp \"$RUNNER:"
                + Sandbox.example("greeter")
                + "\" example.greeter.Greeter --mcp <in"));
  }

  @Test
  void aDefaultCommandKeepsItsOwnFlagOfThatName() {
    Plugin.classes(
        box,
        "Own",
        Plugin.provider(
            "Own",
            "return Router.of(Procedure.query(\"x\").input(\"{\\\"properties\\\": {\\\"mcp\\\": {\\\"type\\\": \\\"boolean\\\"}}}\").handle((i, c) -> i.get(\"mcp\"))).defaultCommand(\"x\");"));
    assertEquals(Outcome.printing("true\n"), box.runner("--procedures", "Own-classes", "--mcp"));
  }

  @ParameterizedTest
  @Tag("tools")
  @CsvSource({"legacy, stdio", "legacy, http", "modern, stdio", "modern, http"})
  void theRealClientsListAndCall(String era, String transport) throws IOException {
    List<String> command = new ArrayList<>(List.of("node", Sandbox.NODE_TESTS + "/mcp.js", era));
    command.addAll(
        transport.equals("http")
            ? List.of(RunningServer.start(box, "--mcp").base() + "/mcp")
            : box.runnerCommand("--mcp"));
    assertEquals(Outcome.printing("all as expected\n"), box.run(command));
  }

  @ParameterizedTest
  @Tag("tools")
  @CsvSource({
    "2025-11-25, server-initialize ping",
    "2026-07-28, http-header-validation http-custom-header-server-validation"
  })
  void theConformanceSuitePasses(String version, String ofTheEra) throws IOException {
    String url = RunningServer.start(box, "--mcp").base() + "/mcp";
    for (String scenario :
        Stream.concat(SCENARIOS.stream(), Stream.of(ofTheEra.split(" "))).toList()) {
      Outcome outcome =
          box.run(
              List.of(
                  "node",
                  Sandbox.NODE_TESTS + "/node_modules/.bin/conformance",
                  "server",
                  "--url",
                  url,
                  "--spec-version",
                  version,
                  "--scenario",
                  scenario));
      assertTrue(
          outcome.status() == 0
              && outcome.out().matches("(?s).*Passed: [1-9]\\d*/\\d+, 0 failed, 0 warnings.*"),
          outcome::toString);
    }
  }

  @Test
  @Tag("tools")
  void theStrictClientAcceptsAwkwardSchemas() throws IOException {
    assertAccepted(SchemaSamples.awkward());
  }

  @Test
  @Tag("tools")
  @Tag("corpus")
  void theStrictClientAcceptsEveryPublicSchema() throws IOException {
    assertAccepted(SchemaSamples.corpus());
  }

  /**
   * Each schema is one tool's input and output, and the output of another that returns its samples.
   */
  private void assertAccepted(List<SchemaSamples> all) throws IOException {
    List<Procedure> givers = new ArrayList<>();
    StringJoiner calls = new StringJoiner(",", "[", "]");
    for (SchemaSamples samples : all) {
      String name = "give" + givers.size();
      givers.add(
          Procedure.query(name)
              .input("{\"properties\": {\"index\": {}}}")
              .output(samples.schema())
              .handle((input, context) ->
                  samples
                      .schema()
                      .compile()
                      .check(samples.valid().get(input.get("index").asInt()))
                      .value()));
      IntStream.range(0, samples.valid().size())
          .forEach(index -> calls.add("[\"" + name + "\"," + index + "]"));
    }
    box.write("calls.json", calls.toString());
    Router router = SchemaSamples.echoing(all).add(Router.of(givers.toArray(Procedure[]::new)));
    try (HttpApi.Server server = HttpApi.builder(router).mcp(mounted -> true).build().serve(0)) {
      assertEquals(
          Outcome.printing(2 * all.size() + " tools\n"),
          box.run(
              List.of(
                  "node",
                  Sandbox.NODE_TESTS + "/strict.js",
                  "http://127.0.0.1:" + server.port() + "/mcp",
                  "calls.json")));
    }
  }
}
