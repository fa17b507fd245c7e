package dev.schemarun.cli.internal.process;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The folders of Windows, on a system that only claims to be it. */
class UserFilesTest {
  private final String system = System.getProperty("os.name");
  private final Map<String, String> variables = new HashMap<>();
  private final Sink nowhere = Sink.of(OutputStream.nullOutputStream());
  private final Environment env =
      new Environment(
          InputStream.nullInputStream(),
          Environment.Source.STREAM,
          nowhere,
          nowhere,
          variables::get);

  @TempDir Path folder;

  @BeforeEach
  void claimWindows() {
    System.setProperty("os.name", "Windows 11");
    variables.putAll(
        Map.of(
            "HOME",
            folder.toString(),
            "APPDATA",
            folder + "/roaming",
            "LOCALAPPDATA",
            folder + "/local"));
  }

  @AfterEach
  void restore() {
    System.setProperty("os.name", system);
  }

  private String places() {
    return Stream.of(UserFiles.config("c", env), UserFiles.state("h", env).orElseThrow())
        .map(file -> folder.relativize(file).toString().replace('\\', '/'))
        .collect(joining(" "));
  }

  @Test
  void newFilesLieUnderAppDataAndOldOnesAreStillFound() throws IOException {
    assertEquals("roaming/c local/schemarun/h", places());

    UserFiles.createPrivately(folder.resolve(".config/c"));
    UserFiles.createPrivately(folder.resolve(".local/state/schemarun/h"));
    assertEquals(".config/c .local/state/schemarun/h", places());

    UserFiles.createPrivately(folder.resolve("roaming/c"));
    assertEquals("roaming/c .local/state/schemarun/h", places());
  }

  @Test
  void theXdgVariablesWin() {
    variables.putAll(Map.of("XDG_CONFIG_HOME", folder + "/x", "XDG_STATE_HOME", folder + "/y"));

    assertEquals("x/c y/schemarun/h", places());
  }

  @Test
  void otherSystemsIgnoreAppData() {
    System.setProperty("os.name", "Linux");

    assertEquals(".config/c .local/state/schemarun/h", places());
  }
}
