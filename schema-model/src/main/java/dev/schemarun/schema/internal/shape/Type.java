package dev.schemarun.schema.internal.shape;

import dev.schemarun.schema.internal.document.BrokenSchemaException;
import dev.schemarun.schema.internal.json.Numbers;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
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

  /** What a word in the type keyword stands for. networknt also knows draft 3's "any". */
  static Set<Type> named(String word) {
    List<String> words = new ArrayList<>();
    for (Type type : values()) {
      if (type.word().equals(word)) {
        return type == NUMBER ? EnumSet.of(INTEGER, NUMBER) : EnumSet.of(type);
      }
      words.add(type.word());
    }
    if (word.equals("any")) {
      return EnumSet.allOf(Type.class);
    }
    throw new BrokenSchemaException(
        "the schema has the type '" + word + "', which is not one of " + String.join(", ", words));
  }

  /** The type as a schema spells it. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
