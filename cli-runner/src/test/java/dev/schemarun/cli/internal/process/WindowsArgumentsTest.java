package dev.schemarun.cli.internal.process;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules alone, on any system. WindowsIT tries them against java.exe. */
class WindowsArgumentsTest {
  private final List<String> warnings = new ArrayList<>();
  private final WindowsArguments arguments =
      new WindowsArguments(Charset.forName("windows-1252"), warnings::add);

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "a  \"b c\"\td; a|b c|d",
        "a\\\\b \"c\\\\\" \"\"; a\\\\b|c\\|",
        "\\\"a b\\\\\\\"; \"a|b\\\"",
        "\"a\"\"b c\" d\"e f\"g; a\"b c|de fg",
        "\"never closed; never closed"
      })
  void aLineIsSplitAsJavaSplitsIt(String line, String words) {
    assertEquals(
        words,
        WindowsCommandLine.split(line).stream()
            .map(WindowsCommandLine.Argument::text)
            .collect(joining("|")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "java -Dx=日 -jar a.jar hi \"日本 x\" é; hi|?? x|é; hi|日本 x|é",
        "java -jar a.jar \"Łódź\" \"😀?\"; Lódz|???; Łódź|😀?",
        "java -jar a.jar dropped \"日\"; ?; 日",
        "java @arguments; a?; a?"
      })
  void lostCharactersAreRestored(String line, String received, String restored) {
    assertEquals(
        restored, String.join("|", arguments.restore(List.of(received.split("\\|")), line)));
    assertEquals(List.of(), warnings);
  }

  @Test
  void onlyAPatternThatWasTypedIsExpanded(@TempDir Path folder) throws IOException {
    String file = Files.createFile(folder.resolve("ab")).toString();
    String start = "\"" + folder + "\"" + File.separator;

    assertEquals(
        List.of(folder + File.separator + "日本", file, folder + File.separator + "a*"),
        arguments.restore(
            List.of(file, file, folder + File.separator + "a*"),
            start + "日本 " + start + "a* " + start + "a\"*\""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"other|?", "added|java|hi|?", "hi|??"})
  void wordsThatAreNotTheLinesAreKeptWithAWarning(String received) {
    List<String> words = List.of(received.split("\\|"));

    assertEquals(words, arguments.restore(words, "java hi \"日\""));
    assertEquals(1, warnings.size());
  }

  /** The tests have no native access, so the real line cannot be had on any Java. */
  @ParameterizedTest
  @CsvSource({
    "Windows 11, Cp1252, a.jar ??, 1",
    "Windows 11, Cp1252, a.jar ab, 0",
    "Windows 11, UTF-8, a.jar ??, 0",
    "Linux, Cp1252, a.jar ??, 0"
  })
  void withoutTheLineAQuestionMarkIsASignOfLoss(
      String system, String codePage, String received, int count) {
    Properties real = (Properties) System.getProperties().clone();
    System.getProperties()
        .putAll(
            Map.of("os.name", system, "sun.jnu.encoding", codePage, "sun.java.command", received));
    try {
      assertEquals(List.of("ab"), NativeText.arguments(List.of("ab"), true, warnings::add));
    } finally {
      System.setProperties(real);
    }

    assertEquals(count, warnings.size());
  }
}
