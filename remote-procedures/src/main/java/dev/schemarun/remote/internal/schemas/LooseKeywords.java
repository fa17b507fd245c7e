package dev.schemarun.remote.internal.schemas;

import dev.schemarun.schema.ExactJson;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** Rewrites the keywords that servers use in another sense than JSON Schema's. */
public final class LooseKeywords {
  private LooseKeywords() {}

  /** Changes one schema, and none of those within it. */
  public static void mend(ObjectNode schema) {
    switch (schema.path("format").asString("")) {
      // One server means PT24H and another means 24h, so the format is renamed to one that is not
      // checked.
      case "duration" -> schema.put("format", "time-span");
      case "int-or-string" -> {
        schema.remove("format");
        schema.putArray("type").add("integer").add("string");
      }
      default -> {}
    }
    String type = schema.path("type").asString("");
    if (schema.get("enum") instanceof ArrayNode values) {
      for (int i = 0; i < values.size(); i++) {
        values.set(i, asType(values.get(i), type));
      }
    }
    for (String keyword : List.of("const", "default")) {
      if (schema.has(keyword)) {
        schema.set(keyword, asType(schema.get(keyword), type));
      }
    }
  }

  /** Authors forget the quotes around a string such as "1", and put them around a number. */
  private static JsonNode asType(JsonNode value, String type) {
    if (type.equals("string") && (value.isNumber() || value.isBoolean())) {
      return StringNode.valueOf(ExactJson.write(value));
    }
    String literal =
        switch (type) {
          case "integer", "number" -> "-?(0|[1-9]\\d{0,30})(\\.\\d{1,30})?";
          case "boolean" -> "true|false";
          default -> "";
        };
    return value.isString() && !literal.isEmpty() && value.asString().matches(literal)
        ? ExactJson.read(value.asString())
        : value;
  }
}
