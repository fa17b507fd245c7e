package dev.schemarun.schema;

import java.util.Locale;
import tools.jackson.databind.JsonNode;

/**
 * JSON Schema's types. Here NUMBER means a fraction, so "number" is INTEGER and NUMBER together.
 */
public enum JsonType {
  STRING,
  INTEGER,
  NUMBER,
  BOOLEAN,
  OBJECT,
  ARRAY,
  NULL;

  /** The type of a value. A whole number is an integer however it is spelt. */
  public static JsonType of(JsonNode value) {
    if (value.isNumber()) {
      return value.isIntegralNumber() || value.decimalValue().stripTrailingZeros().scale() <= 0
          ? INTEGER
          : NUMBER;
    }
    if (value.isContainer()) {
      return value.isObject() ? OBJECT : ARRAY;
    }
    return value.isString() ? STRING : value.isBoolean() ? BOOLEAN : NULL;
  }

  /** The type as a schema spells it. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
