package dev.schemarun.cli;

import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.internal.support.Json;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** A Jazzer target: bytes choose a schema's keywords, well or ill formed, and then some words. */
public final class SchemaFuzzer {
  private static final List<String> NAMES =
      List.of("a", "b", "aB", "a_b", "a.b", "", "0", "help", "no-a");
  private static final List<String> SCHEMA_KEYWORDS =
      List.of(
          "items",
          "additionalProperties",
          "additionalItems",
          "not",
          "if",
          "then",
          "else",
          "contains",
          "propertyNames",
          "unevaluatedProperties",
          "unevaluatedItems");
  private static final List<String> LIST_KEYWORDS =
      List.of("allOf", "anyOf", "oneOf", "prefixItems", "items");
  private static final List<String> MAP_KEYWORDS =
      List.of(
          "properties",
          "properties",
          "patternProperties",
          "dependentSchemas",
          "dependencies",
          "$defs");
  private static final List<String> VALUE_KEYWORDS =
      List.of(
          "type",
          "type",
          "enum",
          "const",
          "default",
          "required",
          "minItems",
          "maxItems",
          "minimum",
          "multipleOf",
          "pattern",
          "format",
          "title",
          "description",
          "examples",
          "$ref",
          "$id",
          "$schema",
          "$anchor",
          "$dynamicRef",
          "x-cli",
          "nullable",
          "writeOnly",
          "dependentRequired");
  private static final List<JsonNode> VALUES =
      Json.read(
              """
              ["string", "integer", "number", "boolean", "object", "array", "null", ["string", "null"], ["a"], ["a", "b"],
               [], {}, 0, 1, 2, -1, 1.5, 1e30, true, false, null, "a", "(", "#", "#/$defs/a", "#/properties/a", "#a", "date",
               "http://json-schema.org/draft-04/schema#", "http://json-schema.org/draft-07/schema#", [1, {"a": 1}],
               {"a": 1}, {"a": ["b"]}, {"position": 0}, {"alias": "a"}, {"alias": [], "env": 1}]
              """)
          .valueStream()
          .toList();
  private static final List<String> WORDS =
      List.of(
          "--a",
          "--b",
          "--a.b",
          "--a-b",
          "--no-a",
          "-a",
          "--0",
          "1",
          "1.5",
          "x",
          "true",
          "null",
          "[]",
          "{}",
          "[1]",
          "{\"a\":1}",
          "a=1",
          "--input-json");

  private final ByteArrayInputStream choices;

  private SchemaFuzzer(byte[] data) {
    this.choices = new ByteArrayInputStream(data);
  }

  public static void fuzzerTestOneInput(byte[] data) {
    SchemaFuzzer fuzzer = new SchemaFuzzer(data);
    List<String> words = Stream.generate(() -> fuzzer.pick(WORDS)).limit(fuzzer.next(5)).toList();
    JsonNode schema = fuzzer.schema(0);
    try {
      Program program = Stages.script(Schema.of(schema));
      Stages.describe(program);
      Stages.call(program, words);
    } catch (BrokenSchemaException refusal) {
      Stages.checkWording(refusal);
    } catch (RuntimeException | StackOverflowError e) {
      throw new IllegalStateException(schema + " " + words, e);
    }
  }

  private JsonNode schema(int depth) {
    int size = depth > 4 ? 0 : next(7);
    if (size == 6) {
      return JsonNodeFactory.instance.booleanNode(next(2) == 0);
    }
    ObjectNode schema = JsonNodeFactory.instance.objectNode();
    for (int i = 0; i < size && choices.available() > 0; i++) {
      switch (next(6)) {
        case 0 -> schema.set(pick(SCHEMA_KEYWORDS), schema(depth + 1));
        case 1 ->
            schema
                .putArray(pick(LIST_KEYWORDS))
                .addAll(Stream.generate(() -> schema(depth + 1)).limit(next(4)).toList());
        case 2 -> {
          ObjectNode map = schema.putObject(pick(MAP_KEYWORDS));
          IntStream.range(0, next(4)).forEach(_ -> map.set(pick(NAMES), schema(depth + 1)));
        }
        default -> schema.set(pick(VALUE_KEYWORDS), pick(VALUES));
      }
    }
    return schema;
  }

  private <T> T pick(List<T> options) {
    return options.get(next(options.size()));
  }

  private int next(int bound) {
    return Math.max(0, choices.read()) % bound;
  }
}
