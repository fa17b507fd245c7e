package dev.schemarun.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.schema.internal.support.Json;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.node.ObjectNode;

/** Past 60 flags, help gives an overview and the means to ask for more. */
class LongHelpTest {
  private static final String MORE = "Second. ".repeat(30).strip();

  /** Seven objects of nine properties each, a long description, and a hidden property. */
  private static String help(String... words) {
    ObjectNode schema = Json.NODES.objectNode().put("type", "object");
    ObjectNode properties = schema.putObject("properties");
    for (int group = 0; group < 7; group++) {
      ObjectNode members = properties.putObject("g" + group).putObject("properties");
      IntStream.range(0, 9).forEach(key -> members.putObject("k" + key).put("type", "string"));
    }
    properties.putObject("x").put("description", "First.\nStill first.\n\n" + MORE);
    properties.putObject("y").put("hidden", true);
    String[] line = Stream.concat(Stream.of("c"), Stream.of(words)).toArray(String[]::new);
    return Outcome.of(Outcome.echoing(schema.toString()), line).out();
  }

  @Test
  void aProgramsHelpNamesAFewGeneralFlagsAndHelpAllHasTheRestUnderHeadings() {
    String brief = Outcome.of(Outcome.echoing("{}"), "--help").out();
    String whole = Outcome.of(Outcome.echoing("{}"), "--help-all").out();

    assertEquals(
        List.of(
            "-h,",
            "--help-all",
            "--version",
            "--input-json",
            "--input-file",
            "--dry-run",
            "--output-format",
            "--output-fields"),
        brief
            .lines()
            .filter(line -> line.startsWith("  -"))
            .map(line -> line.strip().split(" ", 2)[0])
            .toList());
    assertEquals(
        List.of(
            "Commands:",
            "General flags:",
            "Input:",
            "Output:",
            "Questions and errors:",
            "Tools:",
            "Serving:"),
        whole.lines().filter(line -> line.endsWith(":")).toList());
    assertTrue(whole.contains("Serving:\n  --serve <[host:]port> "), whole);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --help         | --g0 <json>  (9 flags within) | --g0.k0
          --help         | First.                        | Second
          --help         | --x                           | --y
          --help g3      | --g3.k8                       | --g2
          --help x       | Second.                       | --g0
          --help x       | First. Still first.           | --g0
          --help nothing | --g0 <json>                   | --g0.k0
          --help-all     | --g6.k8                       | flags within
          --help-all     | --y <value>                   | flags within
          """)
  void helpShowsAsMuchAsWasAskedFor(String words, String shown, String leftOut) {
    String help = help(words.split(" "));
    assertTrue(help.contains(shown), help);
    assertFalse(help.replace("--yes", "").contains(leftOut), help);
  }
}
