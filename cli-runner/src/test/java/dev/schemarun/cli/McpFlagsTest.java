package dev.schemarun.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.procedures.Router;
import dev.schemarun.schema.Schema;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The flags --mcp-server and --mcp-config. What goes over the wire is tested in remote-procedures.
 */
@DisabledOnOs(OS.WINDOWS)
class McpFlagsTest {
  /**
   * Notes its name when it starts. Its tools answer with their arguments, and the number of calls
   * so far.
   */
  private static final String SERVER =
      """
      cd "${0%/*}" && echo "$1" >>starts
      while IFS= read -r line; do
        id=${line#*'"id":'}
        arguments=${line#*'"arguments":'}
        case $line in
          *'"initialize"'*) result='{"protocolVersion":"2025-11-25"}' ;;
          *'"tools/list"'*) result="{\\"tools\\":$(cat tools)}" ;;
          *'"tools/call"'*) result="{\\"structuredContent\\":{\\"call\\":$((calls += 1)),\\"got\\":${arguments%,'"_meta"'*}}}" ;;
          *) continue ;;
        esac
        printf '{"jsonrpc":"2.0","id":%s,"result":%s}\\n' "${id%%,*}" "$result"
      done
      """;

  private static final String TOOLS =
      """
      [{"name": "find_user", "inputSchema": {"required": ["exact"], "properties": {"exact": {"type": "boolean"}, "name": {"type": "string"}, \
      "id": {"type": "integer"}, "tags": {"type": "array", "items": {"type": "string"}}, "size": {"default": 5}, "version": {"type": "string"}}}}, \
      {"name": "delete_user", "annotations": {"destructiveHint": true}}]\
      """;

  @TempDir Path folder;
  private Router plugin = Router.of();

  @BeforeEach
  void writeServers() throws IOException {
    Files.writeString(folder.resolve("server"), SERVER);
    Files.writeString(folder.resolve("tools"), TOOLS);
    Files.writeString(folder.resolve("starts"), "");
    Files.writeString(
        folder.resolve("mcp.json"),
        """
        {"mcpServers": {"one": {"command": "sh", "args": ["@/server", "one"]}, "my_two": {"command": "sh", "args": ["@/server", "two"]},
         "bad": {"command": "sh", "args": ["-c", "exit 2"]}}}\
        """
            .replace("@", folder.toString()));
  }

  /**
   * In the line, SERVER and CONFIG stand for the flags and their values, and a plus sign for a
   * space within a word.
   */
  private Outcome run(String line, String stdin) {
    String[] words =
        Stream.of(
                line.replace("SERVER", "--mcp-server sh+@/server+only")
                    .replace("CONFIG", "--mcp-config @/mcp.json")
                    .split(" "))
            .map(word -> word.replace('+', ' ').replace("@", folder.toString()))
            .toArray(String[]::new);
    return Outcome.of(
        Cli.builder("runner").procedures(plugin).discover(),
        stdin.getBytes(UTF_8),
        Map.of("XDG_CACHE_HOME", folder.toString()),
        words);
  }

  private Outcome run(String line) {
    return run(line, "");
  }

  private String starts() throws IOException {
    return Files.readString(folder.resolve("starts")).strip().replace('\n', ' ');
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SERVER find-user",
        "SERVER find_user",
        "--api-timeout 30 SERVER find-user",
        "CONFIG my-two find-user",
        "CONFIG my_two.find_user"
      })
  void aToolIsACommandWhoseValuesArriveExactly(String start) throws IOException {
    assertEquals(
        Outcome.printing(
            "{\"call\":1,\"got\":{\"exact\":true,\"name\":\"true\",\"id\":9007199254740993,\"tags\":[\"007\",\"b\"],\"version\":\"1.10\"}}\n"),
        run(
            start
                + " --exact --name true --id 9007199254740993 --tags 007 --tags b --version 1.10 --output-format jsonl"));
    assertEquals(start.contains("SERVER") ? "only" : "two", starts());
  }

  @Test
  void nothingIsCalledOnAGuess() {
    assertEquals(
        "error: unknown command 'delete_users'; did you mean 'delete-user'?",
        run("SERVER delete_users").error());
    assertTrue(run("SERVER delete-user").error().contains("--yes"));
    assertTrue(run("SERVER find-user").error().contains("--exact"));
  }

  @Test
  void aConfigsServerStartsOnlyWhenItIsNeeded() throws IOException {
    assertTrue(
        run("CONFIG --help")
            .out()
            .contains("  my-two  An MCP server; add --help to list its tools\n"));
    assertEquals("error: unknown command 'onee'; did you mean 'one'?", run("CONFIG onee").error());
    Stream.of(
            "CONFIG --version",
            "CONFIG --print-launcher x",
            "SERVER --completion bash x",
            "CONFIG --serve 0 --help",
            "SERVER --schemarun-train",
            "SERVER --schemarun-complete sh x")
        .forEach(line -> assertEquals(0, run(line).status(), line));
    assertEquals("", starts());

    assertTrue(run("CONFIG one --help").out().contains("  find-user"));
    assertEquals("one", starts());
  }

  @Test
  void oneConnectionServesAShellOrABatch() throws IOException {
    String call = "one find-user --exact --output-fields call --output-format jsonl\n";

    assertEquals(
        new Outcome(
            1,
            "{\"call\":1}\n{\"call\":2}\n",
            "error: the server 'bad' ended with the status 2 before it answered (BAD_GATEWAY)\n"),
        run("CONFIG --shell", call + "bad x\n" + call));
    assertEquals(
        Outcome.printing("{\"result\":{\"call\":1}}\n{\"result\":{\"call\":2}}\n"),
        run("SERVER find-user --exact --batch --output-fields call", "{}\n{}\n"));
    assertEquals("one only", starts());
  }

  @Test
  void aConfigIsReadOnceAndServesTheListingAndTheCall() {
    assertTrue(
        run("--mcp-server sh+-c+'cat+>/dev/null' --config - find-user", "apiTimeout: 0.05")
            .error()
            .contains("within the 0.05 s"));
  }

  @Test
  void theShellsConfigFeedsAToolThatIsListedLater() throws IOException {
    Files.writeString(
        folder.resolve("app.yaml"), "apiTimeout: 30\none: {find-user: {exact: true}}");
    assertEquals(
        Outcome.printing("{\"call\":1,\"got\":{\"exact\":true}}\n"),
        run("CONFIG --config @/app.yaml --shell", "one find-user --output-format jsonl"));
  }

  @Test
  void aServerThatFailsCostsOnlyItself() {
    Outcome served =
        run(
            "CONFIG --mcp --tools one",
            "{\"jsonrpc\": \"2.0\", \"id\": 1, \"method\": \"tools/list\"}\n");
    assertTrue(
        served.out().contains("\"one_find_user\"") && !served.out().contains("two"), served.out());
    assertEquals(
        "warning: left out 'bad': the server 'bad' ended with the status 2 before it answered\n",
        served.err());

    Outcome checked = run("CONFIG --check");
    assertTrue(
        checked.status() == 1 && checked.out().contains("broken: bad: the server 'bad' ended"),
        checked.out());
  }

  @Test
  void tabUsesTheKeptListAndACallNeverDoes() throws IOException {
    String tab = "CONFIG --schemarun-complete zsh x+one+fi";
    assertEquals(Outcome.printing("NONE\nfind-user\t\n"), run(tab));
    Files.writeString(folder.resolve("tools"), "[{\"name\": \"fix\"}]");
    assertEquals(Outcome.printing("NONE\nfind-user\t\n"), run(tab));
    assertEquals("one", starts());

    assertTrue(
        run("CONFIG one find-user").error().startsWith("error: unknown command 'find-user'"));
    assertEquals(Outcome.printing("NONE\nfix\t\n"), run(tab));
    assertEquals(Outcome.printing("NONE\n"), run("CONFIG --schemarun-complete zsh x+bad+y"));
  }

  @Test
  void theOptionsInAConfigFileApplyToTheListingToo() throws IOException {
    Files.writeString(folder.resolve("app.yaml"), "apiTimeout: 0.05\nfind-user: {exact: true}\n");
    assertTrue(
        run("--mcp-server sh+-c+'cat+>/dev/null' --config @/app.yaml find-user")
            .error()
            .contains("within the 0.05 s"));

    assertEquals(
        Outcome.printing("{\"call\":1,\"got\":{\"exact\":true}}\n"),
        run("SERVER --config - find-user --output-format jsonl", "find-user: {exact: true}"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--api-auth bearer=a",
        "--api-auth-env bearer=TOKEN",
        "--api-auth-file bearer=f",
        "--api-auth-command bearer=c",
        "--api-header X-Key=a",
        "--config @/key.yaml"
      })
  void aCredentialDoesNotGoToEveryServerOfAConfig(String credential) throws IOException {
    Files.writeString(folder.resolve("key.yaml"), "apiHeader: {X-Key: a}");
    for (String action : List.of("--shell", "--mcp", "--check", "--print-launcher x")) {
      assertTrue(
          run("CONFIG " + credential + " " + action)
              .error()
              .startsWith("error: --api-auth and --api-header would go to every server"));
    }
    assertEquals("", starts());
    assertEquals(0, run("CONFIG " + credential + " one find-user --exact").status());
  }

  @Test
  void aSettingMayGoToEveryServerAndACredentialToTheOnlyOne() throws IOException {
    assertEquals(Outcome.printing(""), run("CONFIG --api-timeout 5 --shell"));
    Files.writeString(folder.resolve("mcp.json"), "{\"mcpServers\": {\"one\": {}}}");
    assertEquals(Outcome.printing(""), run("CONFIG --api-header X-Key=a --shell"));
  }

  @Test
  void aLauncherKeepsTheSourceButNoSecret() {
    assertTrue(
        run("SERVER --print-launcher x")
            .out()
            .contains(" --mcp-server 'sh " + folder + "/server only' "));
    assertTrue(
        run("SERVER --api-header A=b --print-launcher x")
            .error()
            .startsWith("error: a script never holds a secret"));
  }

  @Test
  void aServerWhoseNameCannotBeTypedIsLeftOut() throws IOException {
    Files.writeString(folder.resolve("mcp.json"), "{\"mcpServers\": {\"-x\": {}}}");

    assertEquals(
        "warning: the server '-x' is left out, because that cannot be a command's name\nerror: the config has no servers",
        run("CONFIG").error());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "SERVER SERVER | --mcp-server needs one command or URL",
        "SERVER CONFIG | --mcp-server and --mcp-config cannot be used together",
        "--mcp-server a+'b | --mcp-server: the quote ' is never closed",
        "--mcp-server http://a/b+c?key=hunter22 | --mcp-server: the URL is not valid: Illegal character in path"
      })
  void aSourceThatCannotBeUsedIsRefused(String line, String error) {
    assertEquals("error: " + error, run(line).error());
  }

  @ParameterizedTest
  @ValueSource(strings = {"SERVER --shell bash", "CONFIG --shell bash one"})
  void anOptionThatIsNamedLikeARunnerFlagMayStandBeforeATool(String start) {
    plugin =
        Router.of().options(Schema.of("{\"properties\": {\"shell\": {\"type\": \"string\"}}}"));

    assertEquals(
        Outcome.printing("{\"call\":1,\"got\":{\"exact\":true}}\n"),
        run(start + " find-user --exact --output-format jsonl"));
  }

  @Test
  void tabFindsAServersToolsAfterAnApiFlag() {
    assertEquals(
        Outcome.printing("NONE\nfind-user\t\n"),
        run("CONFIG --schemarun-complete zsh x+--api-timeout+3+one+fi"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "env+API_KEY=sk_live_1234+x",
        "x+--header+'Authorization:+Bearer+sk_live_1234'",
        "x+--token+sk_live_1234"
      })
  void aLauncherRefusesACommandThatHoldsASecret(String command) {
    assertTrue(
        run("--mcp-server " + command + " --print-launcher x")
            .error()
            .startsWith("error: a script never holds a secret"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "docker+run+-e+GITHUB_TOKEN+ghcr.io/a/server:v1",
        "x+--key+./client1.pem",
        "x+--token-file+token123.txt"
      })
  void aLauncherKeepsACommandThatOnlyNamesASecret(String command) {
    assertEquals(0, run("--mcp-server " + command + " --print-launcher x").status());
  }

  @Test
  void anInputOfAServerIsAskedForOnlyWhereSomebodyCanAnswer() throws Exception {
    Files.writeString(
        folder.resolve("mcp.json"),
        "{\"servers\": {\"one\": {\"command\": \"sh\", \"args\": [\""
            + folder
            + "/server\", \"${input:name}\"]}}}");
    String line =
        "--mcp-config "
            + folder
            + "/mcp.json one find-user --exact --output-fields call --output-format jsonl";
    String refusal =
        "error: the server 'one' cannot be used: it needs the input 'name'; set the variable MCP_INPUT_NAME, or run this on a terminal to be asked";
    Map<String, String> variables = new HashMap<>(Map.of("XDG_CACHE_HOME", folder.toString()));

    assertTrue(run(line).err().startsWith(refusal));
    try (Screen screen = new Screen(variables, line + " --no-prompt")) {
      screen.endsWith(1, refusal + "\n");
    }
    try (Screen screen = new Screen(variables, line)) {
      screen.at("? name: ", "typed\r").endsWith(0, "{\"call\":1}\n");
    }
    assertEquals("typed", starts());
  }
}
