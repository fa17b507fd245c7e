package dev.schemarun.schema.internal.support;

import dev.schemarun.schema.Shape;
import dev.schemarun.schema.internal.json.JsonWriter;
import dev.schemarun.schema.internal.json.Numbers;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.StringJoiner;
import tools.jackson.databind.JsonNode;

/** Short phrases for values and rules, used alike in help and in problems. */
public final class Wording {
  /** The keywords that {@link #bound} words, in the order that help lists them. */
  public static final List<String> BOUNDS =
      List.of(
          "minimum",
          "exclusiveMinimum",
          "maximum",
          "exclusiveMaximum",
          "multipleOf",
          "minLength",
          "maxLength",
          "minItems",
          "maxItems",
          "minProperties",
          "maxProperties");

  private static final int LONGEST_ECHO = 80;

  private Wording() {}

  /** The shape's bounds that are worth saying, each as a phrase. */
  public static List<String> bounds(Shape shape) {
    List<String> phrases = new ArrayList<>();
    for (String keyword : BOUNDS) {
      JsonNode limit = shape.keyword(keyword);

      if (limit.isNumber() && !saysNothing(keyword, limit)) {
        phrases.add(bound(shape, keyword, limit));
      }
    }
    return phrases;
  }

  /** A numeric rule as a phrase, such as "1 or more" or "at most 3 items". */
  public static String bound(Shape shape, String keyword, JsonNode limit) {
    // Draft 4 writes an exclusive bound as a boolean beside the inclusive one.
    String exclusive = "exclusiveM" + keyword.substring(1);
    return bound(shape.keyword(exclusive).booleanValue(false) ? exclusive : keyword, limit);
  }

  private static String bound(String keyword, JsonNode limit) {
    String n = JsonWriter.bare(limit);
    String side = keyword.startsWith("min") ? "at least " : "at most ";
    return switch (keyword) {
      case "minimum" -> n + " or more";
      case "maximum" -> n + " or less";
      case "exclusiveMinimum" -> "more than " + n;
      case "exclusiveMaximum" -> "less than " + n;
      case "multipleOf" -> "a multiple of " + n;
      case "minLength", "maxLength" -> side + n + (n.equals("1") ? " character" : " characters");
      case "minItems", "maxItems" -> side + n + (n.equals("1") ? " item" : " items");
      default -> side + n + (n.equals("1") ? " property" : " properties");
    };
  }

  /** A value as it would be typed; the empty string as two quotes. */
  public static String typed(JsonNode value) {
    String text = JsonWriter.bare(value);
    return text.isBlank() ? "'" + text + "'" : text;
  }

  /** A value quoted back to whoever gave it, cut if it is long. */
  public static String echo(JsonNode value) {
    return value.isString() ? quote(value.asString()) : cut(JsonWriter.compact(value));
  }

  public static String quote(String text) {
    return "'" + cut(text).replace("\n", "\\n") + "'";
  }

  /** The values, separated by commas, with a count in place of those past the most. */
  public static String list(Collection<JsonNode> values, int most) {
    StringJoiner list = new StringJoiner(", ");
    int count = 0;
    for (JsonNode value : values) {
      if (count++ < most) {
        list.add(typed(value));
      }
    }
    return list + (count > most ? " and " + (count - most) + " more" : "");
  }

  /** Joins as a sentence would: "a, b or c". */
  public static String series(List<String> parts, String conjunction) {
    int last = parts.size() - 1;
    return last < 1
        ? String.join("", parts)
        : String.join(", ", parts.subList(0, last)) + " " + conjunction + " " + parts.get(last);
  }

  /** The number with its noun, as in "1 flag" and "2 flags". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  private static String cut(String text) {
    return text.codePointCount(0, text.length()) <= LONGEST_ECHO
        ? text
        : text.substring(0, text.offsetByCodePoints(0, LONGEST_ECHO - 3)) + "...";
  }

  /**
   * Whether a bound is not worth showing in help: a count of "at least 0", or JavaScript's safe
   * range, which zod puts on every integer.
   */
  private static boolean saysNothing(String keyword, JsonNode limit) {
    String text = Numbers.print(limit);
    return text.endsWith("9007199254740991")
        || (text.equals("0") && keyword.startsWith("min") && !keyword.equals("minimum"));
  }

  /** A type's name as it stands in a message, such as "an integer" or "a list". */
  public static String ofType(String type) {
    return switch (type) {
      case "integer", "object" -> "an " + type;
      case "array" -> "a list";
      case "boolean" -> "true or false";
      case "null" -> type;
      default -> "a " + type;
    };
  }
}
