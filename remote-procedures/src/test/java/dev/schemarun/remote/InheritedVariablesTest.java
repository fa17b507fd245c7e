package dev.schemarun.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ProcedureException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** A process cannot change its own environment, so the client runs in another. */
@Tag("process")
@EnabledOnOs(OS.LINUX)
class InheritedVariablesTest {
  public static void main(String[] args) {
    try (McpSource source =
        McpSource.command(
            List.of("sh", "-c", "tr '\\0' '\\n' </proc/$$/environ | grep ^a.dotted; read line"),
            Map.of())) {
      source.environment(name -> null).router(Context.empty().withWarnings(System.out::println));
    } catch (ProcedureException expected) {
      // This is no server, and what it prints comes as a warning.
    }
  }

  @Test
  void aServerInheritsAVariableWhoseNameAShellWouldDrop() throws IOException {
    ProcessBuilder client =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            System.getProperty("java.class.path"),
            getClass().getName());
    client.environment().put("a.dotted-name", "it arrives");

    String printed =
        new String(client.redirectErrorStream(true).start().getInputStream().readAllBytes(), UTF_8);

    assertTrue(printed.contains("it arrives"), printed);
  }
}
