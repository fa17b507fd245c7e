package dev.schemarun.schema.internal.json;

import java.util.HexFormat;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/**
 * Writes trees as JSON that survives encoding as UTF-8 and cannot drive a terminal. Jackson's
 * generator leaves C1 controls and lone surrogates raw, and its indenter adds a tenth to start-up.
 */
public final class JsonWriter {
  private final StringBuilder out = new StringBuilder();
  private final boolean isIndented;

  private JsonWriter(boolean isIndented) {
    this.isIndented = isIndented;
  }

  /** One line. */
  public static String compact(JsonNode value) {
    return value.isNumber()
        ? Numbers.print(value)
        : new JsonWriter(false).write(value, 0).toString();
  }

  /** Indented by two spaces, without a last newline. */
  public static String indented(JsonNode value) {
    return new JsonWriter(true).write(value, 0).toString();
  }

  /** A string as its bare text; anything else as one line of JSON. */
  public static String bare(JsonNode value) {
    return value.isString() ? value.asString() : compact(value);
  }

  private StringBuilder write(JsonNode value, int depth) {
    if (value.isObject()) {
      String before = "{";
      for (Map.Entry<String, JsonNode> property : value.properties()) {
        line(before, depth + 1);
        quote(property.getKey()).append(isIndented ? ": " : ":");
        write(property.getValue(), depth + 1);
        before = ",";
      }
      return value.isEmpty() ? out.append("{}") : line("", depth).append('}');
    }
    if (value.isArray()) {
      String before = "[";
      for (JsonNode item : value) {
        line(before, depth + 1);
        write(item, depth + 1);
        before = ",";
      }
      return value.isEmpty() ? out.append("[]") : line("", depth).append(']');
    }
    if (value.isNumber()) {
      return out.append(Numbers.print(value));
    }
    if (value.isNull() || value.isMissingNode()) {
      return out.append("null");
    }
    return value.isBoolean() ? out.append(value.booleanValue()) : quote(value.asString());
  }

  private StringBuilder line(String before, int depth) {
    return isIndented
        ? out.append(before).append('\n').append("  ".repeat(depth))
        : out.append(before);
  }

  private StringBuilder quote(String text) {
    out.append('"');
    int copied = 0;
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      int next = i + Character.charCount(c);
      if (needsEscape(c)) {
        int simple = "\"\\\b\t\n\f\r".indexOf(c);
        HexFormat hex = c < ' ' ? HexFormat.of().withUpperCase() : HexFormat.of();
        out.append(text, copied, i)
            .append('\\')
            .append(
                simple >= 0
                    ? "\"\\btnfr".substring(simple, simple + 1)
                    : "u" + hex.toHexDigits((char) c));
        copied = next;
      }
      i = next;
    }
    return out.append(text, copied, text.length()).append('"');
  }

  private static boolean needsEscape(int c) {
    return c < 0x7f
        ? c < ' ' || c == '"' || c == '\\'
        : c <= 0x9f || c == 0x2028 || c == 0x2029 || (c >= 0xd800 && c <= 0xdfff);
  }
}
