package dev.schemarun.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.net.httpserver.HttpServer;
import dev.schemarun.procedures.Middleware;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProgramInfo;
import dev.schemarun.procedures.Router;
import dev.schemarun.remote.OpenApiSource;
import dev.schemarun.schema.Schema;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The flag --openapi. What the operations send is tested in remote-procedures. */
class OpenApiFlagTest {
  private static final String DOCUMENT =
      """
      openapi: 3.1.0
      info: {title: Notes}
      paths:
        /notes/{id}:
          put:
            operationId: putNote
            parameters: [{name: id, in: path, schema: {type: integer}}]
            requestBody:
              content:
                application/json:
                  schema: {properties: {text: {type: string, default: empty}}}
      """;

  @TempDir Path folder;
  private final List<String> requests = new CopyOnWriteArrayList<>();
  private HttpServer server;
  private String url;
  private Router plugin = Router.of();
  private volatile String credential;
  private volatile String answerType = "application/json";
  private volatile String answer = "{\"id\": 1}";

  @BeforeEach
  void serve() throws IOException {
    Files.writeString(folder.resolve("api.yaml"), DOCUMENT);
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            credential = exchange.getRequestHeaders().getFirst("Authorization");
            requests.add(
                exchange.getRequestMethod()
                    + " "
                    + exchange.getRequestURI()
                    + " "
                    + new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            exchange.getResponseHeaders().add("Content-Type", answerType);
            exchange.sendResponseHeaders(200, 0);
            exchange
                .getResponseBody()
                .write(
                    (exchange.getRequestMethod().equals("GET") ? DOCUMENT : answer)
                        .getBytes(UTF_8));
          }
        });
    server.start();
    url = "http://127.0.0.1:" + server.getAddress().getPort();
  }

  @AfterEach
  void stop() {
    server.stop(0);
    System.clearProperty("schemarun.options");
    System.clearProperty("schemarun.config");
    System.clearProperty("schemarun.name");
  }

  /** In the line, API stands for the document's file and URL for the server. */
  private Outcome run(String line, String stdin) {
    String[] words =
        line.replace("API", folder.resolve("api.yaml").toString()).replace("URL", url).split(" ");
    return Outcome.of(
        Cli.builder("runner").procedures(plugin).discover(),
        stdin.getBytes(UTF_8),
        Map.of(),
        words);
  }

  private Outcome run(String line) {
    return run(line, "");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--openapi API --api-url URL put-note --id 1 --text a",
        "--api-url URL --openapi=API put-note --id 1 --text a",
        "--openapi API put-note --id 1 --text a --api-url URL"
      })
  void anOperationIsACommand(String line) {
    assertEquals(Outcome.printing("{\n  \"id\": 1\n}\n"), run(line));
    assertEquals(List.of("PUT /notes/1 {\"text\":\"a\"}"), requests);
  }

  @Test
  void anAuthorShipsACommandLineForTheirOwnApi() {
    Path document = folder.resolve("api.yaml");
    Router api =
        OpenApiSource.file(document)
            .baseUrl(url)
            .credentialVariable("bearer", "NOTES_TOKEN")
            .router();
    Cli.Builder notes = Cli.builder("notes").procedures(api);

    assertTrue(
        Outcome.of(notes, "put-note", "--id", "1", "--dry-run").out().contains(url + "/notes/1"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"application/json", "application/x-ndjson"})
  void linesOfJsonArePrintedAsTheyCameUnlessAFormatOrFieldsAreAskedFor(String type) {
    answerType = type;
    answer = "{\"n\": 1}\n{\"n\": 2.0}\n";
    String call = "--openapi API --api-url URL put-note --id 1";

    assertEquals(Outcome.printing(answer), run(call));
    assertEquals(Outcome.printing("n\r\n1\r\n2.0\r\n"), run(call + " --output-format csv"));
    assertEquals(
        Outcome.printing("{\n  \"n\": 1\n}\n{\n  \"n\": 2.0\n}\n"),
        run(call + " --output-fields n"));
    assertEquals(
        Outcome.printing("{\"result\":[{\"n\":1},{\"n\":2.0}]}\n"), run(call + " --batch", "{}"));
  }

  @Test
  void aStreamIsBoundedWhereItIsGatheredIntoOneResult() {
    answerType = "text/event-stream";
    answer = "data: 1\n\n".repeat(100_001);
    String call =
        "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"tools/call\",\"params\":{\"name\":\"put-note\",\"arguments\":{\"id\":1}}}\n";

    assertTrue(
        run("--openapi API --api-url URL put-note --batch", "{\"id\": 1}")
            .out()
            .contains("past the limit"));
    assertTrue(run("--openapi API --api-url URL --mcp", call).out().contains("past the limit"));
    assertEquals(0, run("--openapi API --api-url URL put-note --id 1").status());
  }

  @Test
  void bytesHaveNoFieldsToChoose() {
    answerType = "text/plain";

    assertEquals(
        "error: the call succeeded, but its result is text/plain, which has no fields; leave out --output-fields",
        run("--openapi API --api-url URL put-note --id 1 --output-fields id").error());
  }

  @Test
  void aDocumentOnTheWebIsItsOwnBaseUrl() {
    assertEquals(0, run("--openapi URL/api put-note --id 1").status());
    assertEquals(List.of("GET /api ", "PUT /notes/1 "), requests);
  }

  @Test
  void aDryRunShowsTheRequestAloneAndInABatch() {
    assertEquals(
        Outcome.printing("{\"url\":\"" + url + "/notes/1\"}\n"),
        run(
            "--openapi API --api-url URL put-note --id 1 --dry-run --output-fields url --output-format jsonl"));
    assertTrue(
        run("--openapi API --api-url URL put-note --batch --dry-run", "{\"id\": 2}")
            .out()
            .contains("/notes/2"));
    assertEquals(List.of(), requests);
  }

  @Test
  void theFieldsOfADryRunAreNotThoseOfTheResult() {
    plugin =
        Router.of(
            Procedure.query("p")
                .output("{\"properties\": {\"id\": {}}, \"additionalProperties\": false}")
                .dryRun((input, context) -> Map.of("url", "u"))
                .handle((input, context) -> null));

    assertEquals(
        Outcome.printing("{\"url\":\"u\"}\n"),
        run("p --dry-run --output-fields url --output-format jsonl"));
  }

  @Test
  void invalidInputIsSentOnlyOnRequest() {
    assertEquals(
        "error: 'text' in --input-json: must be a string, got 1",
        run("--openapi API --api-url URL put-note --input-json {\"id\":1,\"text\":1}").error());
    run("--openapi API --api-url URL put-note --api-unchecked --input-json {\"id\":1,\"text\":1}");
    run("--openapi API --api-url URL put-note --api-unchecked --batch", "{\"id\": 2, \"text\": 2}");

    assertEquals(List.of("PUT /notes/1 {\"text\":1}", "PUT /notes/2 {\"text\":2}"), requests);
  }

  @Test
  void helpShowsTheMethodThePathAndADefaultThatIsNotSent() {
    String help = run("--openapi API put-note --help").out();

    assertTrue(help.startsWith("PUT /notes/{id}\n") && help.contains("default: empty"), help);
  }

  @Test
  void aCommandsHelpOnlyNamesTheApiFlagsUnlessAllIsAskedFor() {
    plugin =
        Router.of()
            .options(Schema.of("{\"properties\": {\"apiKey\": {\"description\": \"Ours\"}}}"))
            .program(ProgramInfo.named("runner").use(Middleware.Call::proceed));
    String help = run("--openapi API put-note --help").out();
    assertTrue(
        help.contains(
            """
            API flags (see --help-all): --api-url, --api-auth, --api-auth-env, --api-auth-file,
            --api-auth-command, --api-header, --api-all-pages, --api-raw, --api-unchecked, --api-timeout

            Options for every command:
              --api-key <value>  Ours
            """),
        help);
    for (String line : List.of("put-note --help-all", "--help")) {
      assertTrue(run("--openapi API " + line).out().contains("The API's base URL"), line);
    }
  }

  @Test
  void withNothingLoadedHelpHasAnExampleOfEachSource() {
    String help = run("--help").out();
    assertTrue(
        help.startsWith("Schemarun makes commands")
            && help.contains(
                """
                Examples:
                  runner --procedures tool.jar --help
                  runner --schema input.json --help
                  runner --openapi api.yaml --help
                  runner --mcp-server 'node server.js' --help
                  runner --mcp-config mcp.json --help
                """),
        help);
    assertFalse(run("--openapi API --help").out().contains("Examples:"));
  }

  @Test
  void theFlagNeedsOneDocumentAndTheRunner() {
    assertEquals(
        "error: --openapi needs one file or URL", run("--openapi API --openapi API").error());
    assertEquals(
        "error: app does not take --openapi",
        Outcome.of(Cli.builder("app"), "--openapi", "x").error());
  }

  @Test
  void aPluginsOwnFlagOfThatNameWins() {
    plugin =
        Router.of(
                Procedure.query("show")
                    .handle((input, context) -> context.options().get("openapi")))
            .options(Schema.of("{\"properties\": {\"openapi\": {\"type\": \"string\"}}}"));

    assertEquals(Outcome.printing("x\n"), run("--openapi x show"));
  }

  @Test
  void aCommandsOwnFlagOfThatNameWinsEvenAfterAnOptionThatStartsWithApi() {
    plugin =
        Router.of(
                Procedure.query("show")
                    .input("{\"properties\": {\"openapi\": {\"type\": \"string\"}}}")
                    .handle((input, context) -> input.get("openapi")))
            .options(Schema.of("{\"properties\": {\"apiKey\": {\"type\": \"string\"}}}"));

    assertEquals(Outcome.printing("x\n"), run("--api-key k show --openapi x"));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aLauncherKeepsTheOptionsButNoSecret() {
    String script =
        run("--openapi API --api-url URL/é --api-auth-file bearer=token --print-launcher notes")
            .out();

    assertTrue(
        script.contains(
            "'-Dschemarun.options={\"apiUrl\":\""
                + url
                + "/\\u00e9\",\"apiAuthFile\":{\"bearer\":\""
                + Path.of("token").toAbsolutePath()
                + "\"}}'"),
        script);
    assertTrue(
        script.contains("--openapi " + folder.resolve("api.yaml"))
            && script.contains("-XX:TieredStopAtLevel=1"),
        script);
    for (String secret : List.of("--api-auth bearer=a", "--api-header X-Key=a")) {
      assertTrue(
          run("--openapi API " + secret + " --print-launcher notes")
              .error()
              .startsWith("error: a script never holds a secret"));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "API --api-url http://me:hunter22@127.0.0.1:1 --print-launcher x",
        "URL/api?token=hunter22 --completion bash x",
        "URL/a|b?token=hunter22 --verbose-errors"
      })
  void aKeyInAUrlIsNeitherKeptNorShown(String line) {
    String error = run("--openapi " + line).error();

    assertFalse(error.contains("hunter22"), error);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Authorization: Basic aHVudGVyMjI6YQ==",
        "Authorization:Basic aHVudGVyMjI6YQ==",
        "Authorization=Basic aHVudGVyMjI6YQ==",
        "Authorization: aHVudGVyMjI6YQ"
      })
  void aHeaderMayBeWrittenAsForCurl(String header) {
    Outcome dry =
        Outcome.of(
            Cli.builder("runner").discover(),
            "--openapi",
            folder.resolve("api.yaml").toString(),
            "--api-url",
            url,
            "--api-header",
            header,
            "put-note",
            "--id",
            "1",
            "--dry-run");

    assertTrue(
        dry.out().contains("\"Authorization\": \"***\"") && !dry.toString().contains("aHVud"),
        dry.toString());
  }

  @Test
  void aFlagWinsOverWhatALauncherKeeps() {
    System.setProperty("schemarun.options", "{\"apiUrl\": \"" + url + "/kept\"}");
    run("--openapi API put-note --id 1");
    run("--openapi API put-note --id 1 --api-url URL");

    assertEquals(List.of("PUT /kept/notes/1 ", "PUT /notes/1 "), requests);
  }

  /** Writes a config file whose base URL ends in its name. */
  private String configFor(String name) throws IOException {
    return Files.writeString(folder.resolve(name), "apiUrl: " + url + "/" + name).toString();
  }

  @Test
  void aNamedConfigOutranksALauncherWhichOutranksTheConfigThatItKeeps() throws IOException {
    System.setProperty("schemarun.config", "[\"" + configFor("kept").replace('\\', '/') + "\"]");
    run("--openapi API put-note --id 1");
    System.setProperty("schemarun.options", "{\"apiUrl\": \"" + url + "/held\"}");
    run("--openapi API put-note --id 2");
    run("--openapi API put-note --id 3 --config " + configFor("named"));
    run("--openapi API put-note --id 4 --api-url URL --config " + configFor("named"));
    run(
        "--openapi API --shell",
        "put-note --id 5 --config " + configFor("line") + "\nput-note --id 6");
    run(
        "--openapi API --shell --config " + configFor("named"),
        "put-note --id 7 --config " + configFor("line") + "\nput-note --id 8");

    assertEquals(
        "/kept/1 /held/2 /named/3 /4 /line/5 /held/6 /line/7 /named/8",
        String.join("", requests).replaceAll("PUT |/notes", "").strip());
  }

  @Test
  void aCredentialOutranksAWeakerOneThatIsGivenInAnotherWay() throws IOException {
    Path held = Files.writeString(folder.resolve("held"), "held");
    System.setProperty(
        "schemarun.options",
        "{\"apiAuthFile\": {\"bearer\": \"" + held.toString().replace('\\', '/') + "\"}}");
    Path config = Files.writeString(folder.resolve("config"), "apiAuth: {bearer: config}");

    run("--openapi API --api-url URL put-note --id 1 --api-auth-command bearer=hostname");
    assertNotEquals("Bearer held", credential);
    run(
        "--openapi API --api-url URL put-note --id 1 --api-auth-file bearer="
            + held
            + " --config "
            + config);
    assertEquals("Bearer held", credential);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aLauncherKeepsItsConfigByNameAndNoOptionThatTheConfigOutranks() throws IOException {
    System.setProperty("schemarun.options", "{\"apiUrl\": \"http://old\", \"apiTimeout\": 5}");
    String config = configFor("staging");

    String script = run("--openapi API --config " + config + " --print-launcher x").out();

    assertTrue(
        script.contains(
            "'-Dschemarun.options={\"apiTimeout\":5}' '-Dschemarun.config=[\"" + config + "\"]'"),
        script);
    assertEquals(
        "error: a script keeps the name of its --config, so '-' must be a regular file",
        run("--config - --print-launcher x").error());
  }

  @Test
  void aLaunchersTrainingAsksNothingOfTheApi() {
    System.setProperty("schemarun.options", "{\"apiUrl\": \"" + url + "\"}");

    assertEquals(Outcome.printing(""), run("--openapi URL/api --schemarun-train"));
    assertEquals(0, run("--openapi URL/api --schemarun-complete sh x").status());
    assertEquals(List.of(), requests);
  }

  @Test
  void aLargeApiIsListedByGroupsAndWarnsOfTooManyTools() throws IOException {
    Files.writeString(
        folder.resolve("api.yaml"),
        IntStream.range(0, 129)
            .mapToObj(n -> "  /n" + n + ": {" + (n == 0 ? "put" : "get") + ": {tags: [note]}}\n")
            .collect(
                joining(
                    "", "openapi: 3.1.0\ntags: [{name: note, description: Notes}]\npaths:\n", "")));

    assertTrue(
        run("--openapi API --help").out().contains("Commands:\n  note  Notes (129 commands)\n"));
    assertTrue(run("--openapi API note --help").out().contains("get-n128"));
    assertTrue(
        run("--openapi API --mcp")
            .err()
            .startsWith("warning: there are 129 tools, and many hosts take at most 128"));
    assertEquals("", run("--openapi API --mcp --read-only-tools").err());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--version 2 --print-openapi", "--shell bash --version 2 --print-openapi"})
  void anOptionThatIsNamedLikeARunnerFlagMayStandBeforeAnAction(String line) {
    plugin =
        Router.of(Procedure.query("show").handle((input, context) -> 1))
            .options(
                Schema.of(
                    "{\"properties\": {\"version\": {\"type\": \"string\"}, \"shell\": {\"type\": \"string\"}}}"));

    assertTrue(run(line).out().contains("\"openapi\""), () -> run(line).toString());
  }

  @Test
  void aHeaderDoesNotOutrankASchemeOfItsName() throws IOException {
    Path config = Files.writeString(folder.resolve("config"), "apiAuth: {bearer: config}");

    run("--openapi API --api-url URL put-note --id 1 --api-header Bearer=other --config " + config);

    assertEquals("Bearer config", credential);
  }

  @Test
  void aLaunchersCompletionHoldsNoUrlAndSoRefusesNone() {
    System.setProperty("schemarun.name", "notes");
    System.setProperty("schemarun.options", "{\"apiUrl\": \"" + url + "/?token=hunter22\"}");

    Outcome script = run("--openapi API --completion bash");

    assertEquals(0, script.status(), script.err());
    assertFalse(script.out().contains("hunter22"));
  }

  @Test
  void aConfigThatAScriptKeepsMayNotNameACredentialsFileByARelativePath() throws IOException {
    Path config = Files.writeString(folder.resolve("config"), "apiAuthFile: {bearer: token.txt}");
    String line = "--openapi API --config " + config + " --completion bash x";

    assertEquals(
        "error: a script may be run in any folder, so 'token.txt' in its --config must be an absolute path",
        run(line).error());
    assertEquals(0, run("--api-auth-file bearer=other.txt " + line).status());
  }

  @Test
  void aLinesConfigInTheShellLeavesTheKeptSectionsInForce() throws IOException {
    Path kept = Files.writeString(folder.resolve("kept"), "put-note: {text: kept}");
    System.setProperty("schemarun.config", "[\"" + kept.toString().replace('\\', '/') + "\"]");

    run("--openapi API --shell", "put-note --id 1 --config " + configFor("line"));

    assertEquals(List.of("PUT /line/notes/1 {\"text\":\"kept\"}"), requests);
  }

  @Test
  void linesThatArePrintedAsTheyCameNeedNotBeJsonButMustNotBeCut() {
    answerType = "application/x-ndjson";
    String call = "--openapi API --api-url URL put-note --id 1";

    answer = "{\"n\": NaN}\nplain words\n{\"n\": 1}\n";
    assertEquals(Outcome.printing(answer), run(call));
    answer = "{\"n\": 1}\n{\"n";
    assertEquals(1, run(call).status());
    answer = "{\"n\": 1}{\"n\": 2}";
    assertEquals(0, run(call).status());
    answer = "{\"n\": 1}{\"n";
    assertEquals(1, run(call).status());
  }

  @Test
  void anActionThatDoesNotGiveWayKeepsItsWordFromAnOptionOfThatName() {
    plugin =
        Router.of(Procedure.query("show").handle((input, context) -> 1))
            .options(Schema.of("{\"properties\": {\"printOpenapi\": {\"type\": \"boolean\"}}}"));

    assertTrue(run("--print-openapi").out().contains("\"openapi\""));
  }

  @Test
  void aPartWithoutATypeTakesAFileAndStillTakesAValue() throws IOException {
    Files.writeString(
        folder.resolve("api.yaml"),
        "openapi: 3.1.0\npaths: {/x: {post: {operationId: op, requestBody: {content: {multipart/form-data: {schema: {properties: {a: {}, b: {}}}}}}}}}");
    Files.writeString(folder.resolve("a.gif"), "GIF89a");
    run("--openapi API --api-url URL op --a-file " + folder.resolve("a.gif") + " --b YWJj");

    String body = requests.get(0).replace("\r\n", "|");
    assertTrue(
        body.contains("filename=\"a.gif\"|Content-Type: image/gif||GIF89a|")
            && body.contains("name=\"b\"||YWJj|"),
        body);
  }

  @Test
  void aRequiredHeaderThatAFlagOfTheRunnerGivesIsNotAskedFor() throws Exception {
    Files.writeString(
        folder.resolve("api.yaml"),
        "openapi: 3.1.0\npaths: {'/{id}': {post: {operationId: op, parameters: [{name: X-Tenant, in: header, required: true}]}}}");
    String line =
        "--openapi "
            + folder.resolve("api.yaml")
            + " --api-url "
            + url
            + " op --api-header X-Tenant=blue --output-format jsonl";
    try (Screen screen = new Screen(new HashMap<>(), line)) {
      screen.at("? --id: ", "7\r").endsWith(0, "{\"id\":1}\n");
    }
  }
}
