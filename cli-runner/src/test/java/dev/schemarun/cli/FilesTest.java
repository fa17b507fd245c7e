package dev.schemarun.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.Router;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files as people's tools save them. */
class FilesTest {
  private static final String SCHEMA =
      """
      {"type": "object", "properties": {"s": {"type": "string"}, "n": {"type": "integer"},
        "list": {"type": "array", "items": {"type": "string"}}}}
      """;

  @TempDir Path folder;

  private Outcome withFile(String name, byte[] content) throws IOException {
    return Outcome.of(
        Outcome.echoing(SCHEMA),
        "c",
        "--input-file",
        Files.write(folder.resolve(name), content).toString());
  }

  private static Outcome batch(byte[] lines, String... flags) {
    return Outcome.of(
        Outcome.echoing(SCHEMA).defaultCommand("c"),
        lines,
        Map.of(),
        Stream.concat(Stream.of("--batch"), Stream.of(flags)).toArray(String[]::new));
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,false", "UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false"})
  void everyUnicodeEncodingReadsAlike(String charset, boolean hasMark) throws IOException {
    String mark = hasMark ? "\uFEFF" : "";
    Outcome expected = Outcome.printing("{\"s\":\"Zoë\"}\n");
    assertEquals(
        expected,
        withFile("a.json", (mark + "{\r\n\"s\": \"Zoë\"}\r\n").getBytes(Charset.forName(charset))));
    assertEquals(
        expected, withFile("a.yaml", (mark + "s: Zoë\r\n").getBytes(Charset.forName(charset))));
    assertEquals(
        batch("{\"s\":\"ë\"}\n{}\n".getBytes(UTF_8)),
        batch((mark + "{\"s\":\"ë\"}\r\n\r\n{}").getBytes(Charset.forName(charset))));
  }

  @Test
  void badBytesAndBadSyntaxAreRefusedWithTheirPlace() throws IOException {
    assertEquals(
        "error: "
            + folder.resolve("a.json")
            + ", line 2, column 9: not valid UTF-8; save it as UTF-8",
        withFile("a.json", "{\n\"s\": \"Zoë\"}".getBytes(StandardCharsets.ISO_8859_1)).error());
    assertEquals(
        "error: "
            + folder.resolve("b.json")
            + ", line 2, column 1: not valid JSON: expected a key in double quotes",
        withFile("b.json", "{\"n\": 1,\n}".getBytes(UTF_8)).error());
  }

  @Test
  void yamlScalarsStayStringsWhereTheSchemaWantsStrings() throws IOException {
    assertEquals(
        Outcome.printing("{\"list\":[\"no\",\"007\",\"2024-01-05\",\"1.10\",\"true\"],\"n\":7}\n"),
        withFile("a.yml", "list: [no, 007, 2024-01-05, 1.10, true]\nn: 7".getBytes(UTF_8)));
  }

  @Test
  void aBatchAnswersEveryLineAndGoesOnAfterAFailure() {
    assertEquals(
        new Outcome(
            1,
            """
            {"result":"{\\"n\\":1,\\"s\\":\\"x\\"}"}
            {"error":{"code":"PARSE_ERROR","message":"line 3, column 6: not valid JSON: it ends too early"}}
            {"error":{"code":"BAD_REQUEST","message":"n: must be an integer, got 1.5"}}
            {"result":"{\\"s\\":\\"x\\"}"}
            """,
            ""),
        batch("{\"n\":1}\n\n{\"n\":\n{\"n\":1.5}\n{}".getBytes(UTF_8), "--s", "x"));
  }

  @Test
  void siblingFilesAreBundledIntoThePrintedSchema() throws IOException {
    Files.writeString(folder.resolve("port.yaml"), "type: integer\nmaximum: 9");
    Path root =
        Files.writeString(
            folder.resolve("root.json"), "{\"properties\": {\"p\": {\"$ref\": \"port.yaml\"}}}");
    String bundled =
        Outcome.of(Cli.builder("app").discover(), "--schema", root.toString(), "--print-schema")
            .out();
    Files.delete(folder.resolve("port.yaml"));
    assertEquals(
        "error: --p: must be 9 or less, got 10",
        Outcome.of(Outcome.echoing(bundled), "c", "--p", "10").error());
  }

  @Test
  void aBrokenProcedureDoesNotSpoilAConfigThatOthersShare() {
    Router router =
        Router.of(
            Procedure.query("broken").input("{\"$ref\": \"#/gone\"}").handle((input, context) -> 0),
            Procedure.query("sized")
                .input("{\"properties\": {\"size\": {}}}")
                .handle((input, context) -> 1),
            Procedure.query("plain").handle((input, context) -> 2));
    assertEquals(
        Outcome.printing("2\n"),
        Outcome.of(
            Cli.builder("app").procedures(router),
            "size: 1".getBytes(UTF_8),
            Map.of(),
            "plain",
            "--config",
            "-"));
  }
}
