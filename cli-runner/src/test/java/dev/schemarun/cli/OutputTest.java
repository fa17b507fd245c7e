package dev.schemarun.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.Router;
import dev.schemarun.schema.internal.support.Json;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OutputTest {
  private static final String ROWS =
      "[{\"name\":\"日本\",\"n\":5.0},{\"name\":\"=1+1\",\"n\":-12,\"note\":\"a,\\\"b\\\"\\u001b\"}]";

  private static Outcome print(Object result, String... flags) {
    Cli.Builder app =
        Cli.builder("app")
            .procedures(Router.of(Procedure.query("c").handle((input, context) -> result)))
            .defaultCommand("c");
    return Outcome.of(app, flags);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0            | 0;
          false        | false;
          5.0          | 5;
          1e3          | 1000;
          '"a b"'      | a b;
          null         | ''
          []           | ''
          '[1,"x",[2]]'| 1;x;[2];
          '{"a":1}'    | '{;  "a": 1;};'
          """)
  void aPipeGetsBareValues(String json, String lines) {
    assertEquals(Outcome.printing(lines.replace(';', '\n')), print(Json.read(json)));
  }

  @Test
  void aTableIsAlignedForWideCharactersAndEscapesControls() {
    assertEquals(
        Outcome.printing(
            """
            name    n  note
            日本    5
            =1+1  -12  a,"b"\\u001b
            """),
        print(Json.read(ROWS), "--output-format", "table"));
  }

  @Test
  void csvIsQuotedAndFormulasStayText() {
    assertEquals(
        Outcome.printing("name,n,note\r\n日本,5,\r\n'=1+1,-12,\"a,\"\"b\"\"\033\"\r\n"),
        print(Json.read(ROWS), "--output-format", "csv"));
  }

  @Test
  void yamlQuotesWhatAnyVersionWouldMisread() {
    assertEquals(
        Outcome.printing(
            "- \"no\"\n- \"007\"\n- \"2024-01-05\"\n- plain text\n- 1.5\n- null\n- \"a\\nb\"\n"),
        print(
            Arrays.asList("no", "007", "2024-01-05", "plain text", 1.5, null, "a\nb"),
            "--output-format",
            "yaml"));
  }

  @Test
  void aStreamIsOneJsonDocumentOrALineForEachItem() {
    assertEquals(
        Outcome.printing("[\n  1,\n  \"x\"\n]\n"),
        print(Stream.of(1, "x"), "--output-format", "json"));
    assertEquals(Outcome.printing("[]\n"), print(Stream.empty(), "--output-format", "json"));
    assertEquals(
        Outcome.printing("1\n\"x\"\n"), print(Stream.of(1, "x"), "--output-format", "jsonl"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"lines", "json", "jsonl", "yaml", "table", "csv"})
  void anErrorInMidStreamKeepsTheEarlierOutput(String format) {
    Outcome outcome =
        print(Stream.of(1, 0).map(divisor -> 42 / divisor), "--output-format", format);
    assertEquals(
        List.of(1, true, "error: / by zero\n"),
        List.of(outcome.status(), outcome.out().contains("42"), outcome.err()));
  }

  @Test
  void markdownKeepsDescriptionsAsText() {
    Procedure procedure =
        Procedure.query("c").description("<script> *x* [a](b)").handle((input, context) -> null);
    String page =
        Outcome.of(Cli.builder("app").procedures(Router.of(procedure)), "--print-docs", "markdown")
            .out();
    assertTrue(page.endsWith("## app c\n\n&lt;script&gt; \\*x\\* \\[a\\](b)\n\n    app c\n"), page);
  }

  @Test
  void csvLeavesAPlainNumberAlone() {
    assertEquals(
        Outcome.printing("value\r\n-12.50\r\n+5\r\n'-1+1\r\n'-\r\n"),
        print(List.of("-12.50", "+5", "-1+1", "-"), "--output-format", "csv"));
  }

  @Test
  void csvOfNoRowsHasTheColumnsThatTheOutputSchemaNames() {
    String row = "{\"properties\": {\"id\": {}, \"name\": {}}}";
    Router router =
        Router.of(
            Procedure.query("list")
                .output("{\"type\": \"array\", \"items\": " + row + "}")
                .handle((input, context) -> List.of()),
            Procedure.stream("stream").output(row).handle((input, context) -> Stream.empty()));
    for (String command : List.of("list", "stream")) {
      assertEquals(
          Outcome.printing("id,name\r\n"),
          Outcome.of(Cli.builder("app").procedures(router), command, "--output-format", "csv"));
    }
  }

  @Test
  void yamlEscapesWhatEitherVersionForbids() {
    assertEquals(
        Outcome.printing("\"\\u007f\": \"é\\u007f\\x80\\N\\u2028\\ufeff\\uffff\"\n"),
        print(
            Map.of("\u007f", "é\u007f\u0080\u0085\u2028\ufeff\uffff"), "--output-format", "yaml"));
  }

  @Test
  void yamlRefusesHalfOfASurrogatePairRatherThanChangeIt() {
    assertEquals(
        new Outcome(
            1,
            "",
            "error: the result has half of a surrogate pair, which YAML cannot hold; use --output-format json\n"),
        print("\ud800x", "--output-format", "yaml"));
  }
}
