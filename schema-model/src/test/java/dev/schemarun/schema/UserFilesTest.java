package dev.schemarun.schema;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.schemarun.schema.internal.support.UserFiles;
import java.io.IOException;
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
  private final UserFiles files = new UserFiles(variables::get);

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
    return Stream.of(
            files.config("c"), files.state("h").orElseThrow(), files.cache("t").orElseThrow())
        .map(file -> folder.relativize(file).toString().replace('\\', '/'))
        .collect(joining(" "));
  }

  @Test
  void newFilesLieUnderAppDataAndOldOnesAreStillFound() throws IOException {
    assertEquals("roaming/c local/schemarun/h local/schemarun/t", places());

    UserFiles.createPrivately(folder.resolve(".config/c"));
    UserFiles.createPrivately(folder.resolve(".local/state/schemarun/h"));
    assertEquals(".config/c .local/state/schemarun/h local/schemarun/t", places());

    UserFiles.createPrivately(folder.resolve("roaming/c"));
    assertEquals("roaming/c .local/state/schemarun/h local/schemarun/t", places());
  }

  @Test
  void theXdgVariablesWin() {
    variables.putAll(
        Map.of(
            "XDG_CONFIG_HOME",
            folder + "/x",
            "XDG_STATE_HOME",
            folder + "/y",
            "XDG_CACHE_HOME",
            folder + "/z"));

    assertEquals("x/c y/schemarun/h z/schemarun/t", places());
  }

  @Test
  void otherSystemsIgnoreAppData() {
    System.setProperty("os.name", "Linux");
    assertEquals(".config/c .local/state/schemarun/h .cache/schemarun/t", places());
  }
}
