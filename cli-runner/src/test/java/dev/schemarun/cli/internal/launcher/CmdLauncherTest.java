package dev.schemarun.cli.internal.launcher;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class CmdLauncherTest {
  private final CmdLauncher launcher = new CmdLauncher("C:\\Users\\Jürgen");

  private String lineFor(String... words) {
    String script =
        launcher.write(
            "app", "slot", List.of("-jar", "a.jar"), List.of(words), List.of("a.jar"), "");
    assertTrue(script.matches("([ -~]*+\r\n)++"), script);
    return script
        .lines()
        .filter(line -> line.startsWith("set SCHEMARUN_ARGUMENTS=") && line.endsWith("%*"))
        .findFirst()
        .orElseThrow()
        .split("=", 2)[1];
  }

  @Test
  void theWordsThatItKeepsStayText() {
    assertEquals(
        "\"a&b 100%%\" \"say \"\"a\\\\\"\"\" \"C:\\\\\" %*",
        lineFor("a&b 100%", "say \"a\\\"", "C:\\"));
  }

  @Test
  void theHomeFolderMayHaveAnyNameAndNoOtherFolder() {
    assertEquals("\"%USERPROFILE%\\a.jar\" %*", lineFor("C:\\Users\\Jürgen\\a.jar"));
    assertThrows(IllegalArgumentException.class, () -> lineFor("D:\\Übung\\a.jar"));
    assertThrows(IllegalArgumentException.class, () -> lineFor("a\nb"));
  }
}
