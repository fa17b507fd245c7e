package dev.schemarun.schema.internal.json;

import java.io.StringWriter;
import java.util.HexFormat;
import java.util.Map;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.PrettyPrinter;
import tools.jackson.core.util.DefaultIndenter;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.core.util.Separators;
import tools.jackson.databind.JsonNode;

/** Writes trees as JSON that survives encoding as UTF-8 and cannot drive a terminal. */
public final class JsonWriter {
  private JsonWriter() {}

  /** One line. */
  public static String compact(JsonNode value) {
    return value.isNumber() ? Numbers.print(value) : write(value, ObjectWriteContext.empty());
  }

  /** Indented by two spaces, without a last newline. */
  public static String indented(JsonNode value) {
    return write(value, Indenting.context());
  }

  /** A string as its bare text; anything else as one line of JSON. */
  public static String bare(JsonNode value) {
    return value.isString() ? value.asString() : compact(value);
  }

  private static String write(JsonNode value, ObjectWriteContext context) {
    StringWriter text = new StringWriter();
    try (JsonGenerator generator = JsonReader.FACTORY.createGenerator(context, text)) {
      write(value, generator);
    }
    return escapeUnsafe(text.toString());
  }

  private static void write(JsonNode value, JsonGenerator generator) {
    if (value.isObject()) {
      generator.writeStartObject();
      for (Map.Entry<String, JsonNode> property : value.properties()) {
        generator.writeName(property.getKey());
        write(property.getValue(), generator);
      }
      generator.writeEndObject();
    } else if (value.isArray()) {
      generator.writeStartArray();
      for (JsonNode item : value) {
        write(item, generator);
      }
      generator.writeEndArray();
    } else if (value.isNumber()) {
      generator.writeNumber(Numbers.print(value));
    } else if (value.isBoolean()) {
      generator.writeBoolean(value.booleanValue());
    } else if (value.isNull() || value.isMissingNode()) {
      generator.writeNull();
    } else {
      generator.writeString(value.asString());
    }
  }

  /** Jackson leaves C1 controls and lone surrogates raw. They can only stand inside strings. */
  private static String escapeUnsafe(String json) {
    StringBuilder escaped = null;
    int copied = 0;
    for (int i = 0; i < json.length(); ) {
      int c = json.codePointAt(i);
      int next = i + Character.charCount(c);
      if (c >= 0x7f && (c <= 0x9f || c == 0x2028 || c == 0x2029 || (c >= 0xd800 && c <= 0xdfff))) {
        escaped = escaped == null ? new StringBuilder() : escaped;
        escaped.append(json, copied, i).append("\\u").append(HexFormat.of().toHexDigits((char) c));
        copied = next;
      }
      i = next;
    }
    return escaped == null ? json : escaped.append(json, copied, json.length()).toString();
  }

  private static final class Indenting extends ObjectWriteContext.Base {
    static ObjectWriteContext context() {
      return new Indenting();
    }

    @Override
    public PrettyPrinter getPrettyPrinter() {
      DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
      Separators separators =
          Separators.createDefaultInstance()
              .withObjectNameValueSpacing(Separators.Spacing.AFTER)
              .withObjectEmptySeparator("")
              .withArrayEmptySeparator("");
      return new DefaultPrettyPrinter(separators)
          .withObjectIndenter(indenter)
          .withArrayIndenter(indenter);
    }
  }
}
