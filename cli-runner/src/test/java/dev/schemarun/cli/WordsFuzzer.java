package dev.schemarun.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.text.ShellLine;
import dev.schemarun.schema.Schema;
import java.util.List;
import java.util.stream.Stream;

/** A Jazzer target: any words, against schemas that between them use every kind of parameter. */
public final class WordsFuzzer {
  private static final String OBJECT =
      """
      {"type": "object", "required": ["f"], "properties": {
        "s": {"type": "string", "x-cli": {"alias": "s"}}, "n": {"type": "number", "multipleOf": 0.5},
        "f": {"type": "boolean", "x-cli": {"alias": "f"}}, "noX": {"type": ["boolean", "integer"]},
        "l": {"type": "array", "items": {"type": ["integer", "string"]}, "uniqueItems": true},
        "m": {"type": "object", "additionalProperties": {"type": "integer"}},
        "p": {"type": "string", "writeOnly": true, "minLength": 3}, "o": {"$ref": "#"},
        "e": {"enum": [1, "a", null, [], {}], "default": "a"}, "help": {}, "d": {"format": "date"}}}
      """;

  private static final List<Program> PROGRAMS =
      Stream.of(
              OBJECT,
              """
              {"prefixItems": [{"type": "integer"}, {"type": ["string", "null"]}, {"type": "array"},
                {"properties": {"a": {"type": "boolean", "x-cli": {"alias": "a"}}}}], "minItems": 1}
              """,
              """
              {"prefixItems": [{"type": "string", "default": "x"}], "items": {"type": "number"}}
              """,
              """
              {"oneOf": [{"properties": {"k": {"const": 1}, "v": {"type": "string"}}, "required": ["k"]},
                {"properties": {"v": {"type": "integer", "x-cli": {"position": 0}}}, "additionalProperties": false}]}
              """)
          .map(schema -> Stages.script(Schema.of(schema)))
          .toList();

  private WordsFuzzer() {}

  public static void fuzzerTestOneInput(byte[] data) {
    String line = new String(data, UTF_8);
    List<String> words = ShellLine.literal(line).finished();
    if (!words.equals(
        ShellLine.posix(words.stream().map(ShellLine::quote).collect(joining(" "))).finished())) {
      throw new AssertionError("quoting changed the words of " + line);
    }
    PROGRAMS.forEach(program -> Stages.call(program, words));
  }
}
