package dev.schemarun.schema.internal.document;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** What JSON Schema's keywords hold, as far as walking a schema needs to know. */
public final class Keywords {
  public static final List<String> REFERENCES = List.of("$ref", "$dynamicRef", "$recursiveRef");

  /**
   * Keywords that describe a value and never constrain it. We keep them beside a $ref even in the
   * drafts that ignore a $ref's neighbours.
   */
  public static final Set<String> ANNOTATIONS =
      Set.of(
          "title",
          "description",
          "default",
          "examples",
          "deprecated",
          "readOnly",
          "writeOnly",
          "x-cli",
          "hidden",
          "visible",
          "alias",
          "$default",
          "errorMessage",
          "airbyte_secret",
          "$comment");

  public static final Set<String> DEFINITIONS = Set.of("$defs", "definitions");

  /** Keywords whose subschemas judge the same value as the schema that holds them. */
  public static final Set<String> IN_PLACE =
      Set.of(
          "allOf",
          "anyOf",
          "oneOf",
          "not",
          "if",
          "then",
          "else",
          "dependentSchemas",
          "dependencies");

  public static final Set<String> BY_NAME =
      Set.of(
          "properties",
          "patternProperties",
          "dependentSchemas",
          "dependencies",
          "$defs",
          "definitions");

  public static final Set<String> ONE_OR_LIST =
      Set.of(
          "allOf",
          "anyOf",
          "oneOf",
          "not",
          "if",
          "then",
          "else",
          "prefixItems",
          "items",
          "additionalItems",
          "unevaluatedItems",
          "contains",
          "additionalProperties",
          "unevaluatedProperties",
          "propertyNames",
          "contentSchema");

  private Keywords() {}

  /** A subschema, and the name or index under its keyword if the keyword holds several. */
  public record Subschema(String keyword, @Nullable Object key, JsonNode schema) {
    /** Puts another schema in this one's place within a copy of its parent. */
    void replaceIn(ObjectNode parent, JsonNode replacement) {
      if (key instanceof Integer index) {
        ((ArrayNode) parent.get(keyword)).set(index, replacement);
      } else if (key instanceof String name) {
        ((ObjectNode) parent.get(keyword)).set(name, replacement);
      } else {
        parent.set(keyword, replacement);
      }
    }
  }

  /** The schema's direct subschemas that are objects. */
  public static List<Subschema> subschemas(JsonNode schema) {
    List<Subschema> found = new ArrayList<>();
    for (Map.Entry<String, JsonNode> entry : schema.properties()) {
      String keyword = entry.getKey();
      JsonNode value = entry.getValue();
      if (BY_NAME.contains(keyword)) {
        for (Map.Entry<String, JsonNode> named : value.properties()) {
          add(found, keyword, named.getKey(), named.getValue());
        }
      } else if (ONE_OR_LIST.contains(keyword)) {
        add(found, keyword, null, value);
        for (int i = 0; value.isArray() && i < value.size(); i++) {
          add(found, keyword, i, value.get(i));
        }
      }
    }
    return found;
  }

  private static void add(
      List<Subschema> found, String keyword, @Nullable Object key, JsonNode schema) {
    if (schema.isObject()) {
      found.add(new Subschema(keyword, key, schema));
    }
  }
}
