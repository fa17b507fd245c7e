package dev.schemarun.schema.internal.shape;

import dev.schemarun.schema.internal.json.Numbers;
import java.util.Locale;
import tools.jackson.databind.JsonNode;

/**
 * JSON Schema's types. Here NUMBER means a fraction, so "number" is INTEGER and NUMBER together.
 */
public enum Type {
  STRING,
  INTEGER,
  NUMBER,
  BOOLEAN,
  OBJECT,
  ARRAY,
  NULL;

  public static Type of(JsonNode value) {
    if (value.isNumber()) {
      return value.isIntegralNumber() || Numbers.isWhole(value.decimalValue()) ? INTEGER : NUMBER;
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
