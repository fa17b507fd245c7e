package dev.schemarun.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.caller.Caller;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What needs a client with its own environment or heap, and so runs in another process. */
@Tag("process")
@EnabledOnOs(OS.LINUX)
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class OwnJvmTest {
  @TempDir Path folder;

  /** Runs the scripted server in the given folder, and prints the outcome of two calls. */
  public static void main(String[] args) throws IOException {
    // A program may keep the common pool busy, so stopping a server must not need it.
    ForkJoinPool.commonPool().execute(() -> new Semaphore(0).acquireUninterruptibly());
    try (McpSource source = ScriptedServer.running(args[0], Path.of(args[1]))) {
      Caller caller =
          Caller.of(source.router())
              .with(Context.empty().withOptions(Outcomes.yaml("apiTimeout: 20")));
      for (int i = 0; i < 2; i++) {
        try {
          System.out.println(caller.call("t").asString());
        } catch (ProcedureException e) {
          System.out.println(e.getMessage());
        }
      }
    }
  }

  private List<String> outcomesWith(String script) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    ProcessBuilder client =
        new ProcessBuilder(
            java,
            "-Xmx32m",
            "-Djava.util.concurrent.ForkJoinPool.common.parallelism=1",
            "-cp",
            System.getProperty("java.class.path"),
            getClass().getName(),
            script,
            folder.toString());
    client.environment().put("a.dotted-name", "inherited");
    return new String(
            client.redirectErrorStream(true).start().getInputStream().readAllBytes(), UTF_8)
        .lines()
        .toList();
  }

  @Test
  void aServerInheritsAVariableWhoseNameAShellWouldDrop() throws IOException {
    assertEquals(
        List.of("a.dotted-name=inherited", "next"),
        outcomesWith(
            "start; text $(tr '\\0' '\\n' </proc/$$/environ | grep ^a.dotted); text next"));
  }

  @ParameterizedTest
  @ValueSource(ints = {7_000_000, 15_000_000})
  void anAnswerThatDoesNotFitInMemoryFailsOnlyItsOwnCall(int bytes) throws IOException {
    List<String> outcomes =
        outcomesWith("start; text $(head -c " + bytes + " /dev/zero | tr '\\0' x); text next");

    assertTrue(outcomes.get(0).contains("too large for the memory that is free"));
    assertEquals("next", outcomes.get(1));
  }
}
