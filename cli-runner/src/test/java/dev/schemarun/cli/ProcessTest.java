package dev.schemarun.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.net.httpserver.HttpServer;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureProvider;
import dev.schemarun.procedures.Resource;
import dev.schemarun.procedures.Router;
import dev.schemarun.schema.internal.support.Json;
import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;
import tools.jackson.databind.JsonNode;

/** What only a process of its own can show: its streams, its signals, its locale and its log. */
@Tag("process")
@Timeout(60)
@DisabledOnOs(OS.WINDOWS)
class ProcessTest {
  private static final List<String> PLUGIN = List.of("--procedures", "plugin");

  @TempDir Path folder;

  /** The plug-in that these tests load. */
  public static final class Noisy implements ProcedureProvider {
    private static final Resource<AutoCloseable> POOL =
        Resource.of(context -> () -> System.err.println("closed"));

    private static final Resource<AutoCloseable> STUCK =
        Resource.of(context ->
            () -> {
              System.err.println("closing");
              new Semaphore(0).acquireUninterruptibly();
            });

    @Override
    public Router procedures() {
      return Router.of(
          Procedure.query("print")
              .handle((input, context) -> {
                System.out.println("from Java");
                new ProcessBuilder("echo", "from a child").inheritIO().start().waitFor();
                return "result";
              }),
          Procedure.query("log")
              .handle((input, context) -> {
                LoggerFactory.getLogger("noisy").info("quiet");
                LoggerFactory.getLogger("noisy").warn("{} left", 3, new IOException("full"));
                return null;
              }),
          Procedure.query("echo")
              .input(
                  "{\"properties\": {\"a\": {}, \"b\": {\"x-cli\": {\"env\": \"B\"}}, \"c\": {}}}")
              .handle((input, context) ->
                  input.valueStream().map(JsonNode::asString).sorted().collect(joining())),
          Procedure.query("pick")
              .input("{\"properties\": {\"a\": {}}}")
              .complete("a", (typed, context) -> Files.readAllLines(Path.of("gone")))
              .handle((input, context) -> null),
          Procedure.query("stick")
              .handle((input, context) -> {
                context.get(POOL);
                context.get(STUCK);
                return null;
              }),
          Procedure.query("cat")
              .handle((input, context) -> new ProcessBuilder("cat").inheritIO().start().waitFor()),
          Procedure.mutation("save")
              .handle((input, context) -> {
                context.progress("Saving", 0, 0);
                // This is longer than a command gets after a signal.
                Thread.sleep(6_000);
                return "saved";
              }),
          Procedure.stream("endless").handle((input, context) -> Stream.generate(() -> "y")),
          Procedure.query("sleep")
              .handle((input, context) -> {
                context.get(POOL);
                context.warn("sleeping");
                Thread.sleep(60_000);
                return null;
              }));
    }
  }

  /**
   * Starts a line of shell in which "$@" is the runner, with the coverage agent if there is one.
   */
  private Process start(String script) throws IOException {
    return start(script, PLUGIN);
  }

  private Process start(String script, List<String> source) throws IOException {
    Path services = Files.createDirectories(folder.resolve("plugin/META-INF/services"));
    Files.writeString(services.resolve(ProcedureProvider.class.getName()), Noisy.class.getName());
    List<String> command =
        new ArrayList<>(
            List.of("sh", "-c", script, "sh", System.getProperty("java.home") + "/bin/java"));
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(source);
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().keySet().retainAll(Set.of("PATH"));
    return builder.start();
  }

  private Outcome sh(String script) throws Exception {
    return sh(script, PLUGIN);
  }

  private Outcome sh(String script, List<String> source) throws Exception {
    Process process = start(script, source);
    String out = Json.text(process.getInputStream());
    return new Outcome(process.waitFor(), out, Json.text(process.getErrorStream()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"cat call | \"$@\" --mcp | cat", "\"$@\" --mcp <call >answer; cat answer"})
  void nothingThatAHandlerPrintsReachesAnMcpClient(String script) throws Exception {
    Files.writeString(
        folder.resolve("call"),
        "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"tools/call\",\"params\":{\"name\":\"print\"}}\n");
    assertEquals(
        new Outcome(
            0,
            "{\"jsonrpc\":\"2.0\",\"id\":1,\"result\":{\"content\":[{\"type\":\"text\",\"text\":\"result\"}]}}\n",
            "from Java\n"),
        sh(script));
  }

  @Test
  void aPluginsWarningsGoToStderrAndTheLevelCanBeChosen() throws Exception {
    String warning = "warning: noisy: 3 left: java.io.IOException: full\n";
    assertEquals(
        new Outcome(0, "", warning + "info: noisy: quiet\n" + warning),
        sh("\"$@\" log; SCHEMARUN_LOG=info \"$@\" log"));
  }

  @Test
  void theDebugLogShowsNoCredentialOfAnApi() throws Exception {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.start();
    try {
      String log =
          sh("printf 'openapi: 3.1.0\\npaths: {/x: {get: {}}}' >api.yaml; SCHEMARUN_LOG=debug \"$@\" --openapi api.yaml get-x --api-auth bearer=s3cr3t --api-url http://127.0.0.1:"
                  + server.getAddress().getPort())
              .err();
      assertTrue(log.contains("answered 404") && !log.contains("s3cr3t"), log);
    } finally {
      server.stop(0);
    }
  }

  @Test
  void textOutsideAsciiArrivesWholeInTheCLocale() throws Exception {
    assertEquals(
        Outcome.printing("1é2é3é\n"),
        sh(
            "e=$(printf '\\303\\251'); echo \"c: 3$e\" >$e.yaml; LC_ALL=C B=2$e \"$@\" echo --a 1$e --input-file $e.yaml"));
  }

  @Test
  void aReaderThatLeavesEarlyIsNoFailure() throws Exception {
    assertEquals(new Outcome(0, "y\n", "0\n"), sh("{ \"$@\" endless; echo $? >&2; } | head -n 1"));
  }

  @Test
  void aFullDiskIsAFailure() throws Exception {
    assertEquals(
        new Outcome(1, "", "error: cannot write the output: No space left on device\n"),
        sh("\"$@\" endless >/dev/full"));
  }

  @Test
  void aSignalInterruptsTheHandlerAndClosesResources() throws Exception {
    Process process = start("exec \"$@\" sleep");
    BufferedReader err = process.errorReader(UTF_8);
    assertEquals("warning: sleeping", err.readLine());
    process.toHandle().destroy();
    assertEquals(List.of("closed"), err.lines().toList());
  }

  @Test
  void aSignalEndsAProcessWhoseResourceNeverCloses() throws Exception {
    Process process = start("exec \"$@\" stick");
    try {
      BufferedReader err = process.errorReader(UTF_8);
      assertEquals("closing", err.readLine());
      process.toHandle().destroy();
      assertTrue(process.waitFor(40, TimeUnit.SECONDS));
      assertEquals(
          List.of("closed", "error: a resource could not be closed: it took more than 10 s"),
          err.lines().toList());
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void aSourceOfCandidatesThatFailsIsHeardOfOnlyInTheDebugLog() throws Exception {
    String complete = "\"$@\" --schemarun-complete zsh 'app pick --a '";
    assertEquals(Outcome.printing("NONE\n"), sh(complete));
    assertEquals(
        "debug: dev.schemarun: 'pick' has no candidates for a: java.nio.file.NoSuchFileException: gone",
        sh("SCHEMARUN_LOG=debug " + complete).err().lines().findFirst().orElse(""));
  }

  @Test
  void aLauncherStartsTheSameProgramUnderItsOwnName() throws Exception {
    Outcome outcome =
        sh(
            "\"$@\" --print-launcher tool >tool && JAVA_HOME=${1%/bin/java} XDG_CACHE_HOME=/dev/null sh tool echo --help");
    assertEquals(
        "Usage: tool echo [flags...]", outcome.out().lines().findFirst().orElse(outcome.err()));
  }

  @Test
  void withoutProcAnArgumentThatLostCharactersIsRefused() throws Exception {
    assertEquals(
        "error: argument 5 lost characters when Java read it as ANSI_X3.4-1968; use a UTF-8 locale such as LC_ALL=C.UTF-8, or --input-file",
        sh("java=$1; shift; LC_ALL=C $java -Dschemarun.proc=/none \"$@\" echo --a $(printf '\\303\\251')")
            .error());
  }

  @Test
  void underMcpAChildThatReadsStdinFindsItEmpty() throws Exception {
    Files.writeString(folder.resolve("call"), toolCall("cat"));
    assertEquals(
        Outcome.printing(toolResult("0") + "\n"),
        sh(
            "java=$1; shift; cat call | $java --add-opens=java.base/sun.nio.ch=ALL-UNNAMED \"$@\" --mcp | cat"));
  }

  @Test
  void underMcpASignalLetsAMutationFinish() throws Exception {
    Process process = start("exec \"$@\" --mcp");
    process.outputWriter(UTF_8).append(toolCall("save")).close();
    assertTrue(process.inputReader(UTF_8).readLine().contains("notifications/progress"));
    process.toHandle().destroy();
    assertEquals(toolResult("saved"), process.inputReader(UTF_8).readLine());
  }

  @Test
  void aSchemaFromStdinLeavesNothingForAnotherFlag() throws Exception {
    assertEquals(
        "error: stdin can be read only once, but several flags ask for it",
        sh("echo '{}' | \"$@\" --schema /dev/stdin --input-file -", List.of()).error());
  }

  @Test
  void aConfigFromAnEmptyPipeIsRefused() throws Exception {
    assertEquals(
        "error: /dev/fd/3: expected JSON or YAML, but there is nothing",
        sh(": | \"$@\" echo --config /dev/fd/3 3<&0").error());
  }

  private static String toolCall(String name) {
    return """
    {"jsonrpc":"2.0","id":1,"method":"tools/call","params":{"name":"%s","_meta":{"progressToken":1}}}
    """
        .formatted(name);
  }

  private static String toolResult(String text) {
    return """
    {"jsonrpc":"2.0","id":1,"result":{"content":[{"type":"text","text":"%s"}]}}\
    """
        .formatted(text);
  }
}
