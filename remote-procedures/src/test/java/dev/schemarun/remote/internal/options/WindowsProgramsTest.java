package dev.schemarun.remote.internal.options;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What would be started, on any system. WindowsIT starts it under Wine. */
class WindowsProgramsTest {
  @TempDir Path folder;

  @BeforeEach
  void install() throws IOException {
    for (String name : List.of("a/npx", "b/npx.cmd", "b/node.exe", "b/node.cmd", "local.exe")) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.createFile(folder.resolve(name));
    }
  }

  private ProcessBuilder start(String... words) {
    return WindowsPrograms.program(
        List.of(words),
        Map.of("path", folder.resolve("a") + ";;" + folder.resolve("b"), "KEY", "é"),
        Set.of(),
        folder.toString());
  }

  @Test
  void aScriptIsRunByCmdWithItsArgumentsQuoted() {
    ProcessBuilder script = start("npx", "-y", "@a/b", "a&b", "say \"x\\\"", "C:\\a b\\", "");

    assertTrue(
        script.command().get(0).matches("\\w:\\\\.*\\\\System32\\\\cmd.exe"),
        script.command().get(0));
    assertEquals(
        "\""
            + folder.resolve("b/npx.cmd")
            + "\" -y @a/b \"a&b\" \"say \"\"x\\\\\"\"\" \"C:\\a b\\\\\" \"\"",
        script.environment().get("SCHEMARUN_COMMAND"));
    assertEquals(
        List.of("é", folder.toFile()),
        List.of(script.environment().get("KEY"), script.directory()));
  }

  @Test
  void aProgramIsStartedDirectly() {
    assertEquals(
        List.of(folder.resolve("b/node.exe").toString(), "a b", "%OS%", "\"*\"", "\"\"\"a\"\"\""),
        start("node", "a b", "%OS%", "*", "\"a\"").command());
    assertEquals(List.of(folder.resolve("local.exe").toString()), start("./local.exe").command());
  }

  @Test
  void whatCannotBeStartedWholeIsRefused() {
    assertThrows(IllegalArgumentException.class, () -> start("local"));
    assertThrows(IllegalArgumentException.class, () -> start("npx", "a\nb"));
    assertThrows(IllegalArgumentException.class, () -> start("node", "\"a\\"));
  }
}
