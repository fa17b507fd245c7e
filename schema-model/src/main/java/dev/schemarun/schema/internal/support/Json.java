package dev.schemarun.schema.internal.support;

import dev.schemarun.schema.Shape;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.json.JsonReader;
import dev.schemarun.schema.internal.json.JsonWriter;
import dev.schemarun.schema.internal.json.Limits;
import dev.schemarun.schema.internal.json.Nodes;
import dev.schemarun.schema.internal.json.Numbers;
import dev.schemarun.schema.internal.json.Pointers;
import dev.schemarun.schema.internal.json.TextDecoder;
import dev.schemarun.schema.internal.shape.LooseValues;
import dev.schemarun.schema.internal.shape.SchemaShape;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** Exact JSON, without an ObjectMapper. */
public final class Json {
  /** The most bytes in one document. */
  public static final int MOST_BYTES = Limits.BYTES;

  /** The most levels of arrays and objects inside one another. */
  public static final int MOST_NESTING = Limits.NESTING;

  /** Makes nodes whose toString needs no ObjectMapper. */
  public static final JsonNodeFactory NODES = Nodes.NODES;

  private Json() {}

  /**
   * Throws {@link UnreadableException}, with the line and column, unless the text is one JSON
   * value. A byte-order mark may precede it.
   */
  public static JsonNode read(String text) {
    return JsonReader.read(TextDecoder.withoutMark(text));
  }

  /** Reads JSON that is to be passed on as it came, so that 4.50 is printed as 4.50. */
  public static JsonNode readAsSent(String text) {
    return JsonReader.read(TextDecoder.withoutMark(text), true);
  }

  /** Reads JSON that may have comments and trailing commas. */
  public static JsonNode readSettings(String text) {
    return JsonReader.readSettings(TextDecoder.withoutMark(text));
  }

  /** Reads the whole stream as UTF-8 or UTF-16 text, up to {@link #MOST_BYTES}. */
  public static String text(InputStream in) throws IOException {
    return TextDecoder.read(in);
  }

  /** Decodes the bytes as UTF-8 or UTF-16 text, up to {@link #MOST_BYTES}. */
  public static String text(byte[] bytes) {
    return TextDecoder.read(bytes);
  }

  /** Decodes UTF-8, or throws {@link UnreadableException} with the place of the first bad byte. */
  public static String utf8(byte[] bytes) {
    return TextDecoder.utf8(bytes);
  }

  public static String compact(JsonNode value) {
    return JsonWriter.compact(value);
  }

  public static String indented(JsonNode value) {
    return JsonWriter.indented(value);
  }

  /** A string as its bare text; anything else as one line of JSON. */
  public static String bare(JsonNode value) {
    return JsonWriter.bare(value);
  }

  /** Whether the text is a decimal number as people type them: 09, +5, .5 and 1e3 all are. */
  public static boolean isNumber(String text) {
    return Numbers.isDecimal(text);
  }

  /** The step of a path as an array index, or -1. */
  public static int index(String step) {
    return Pointers.index(step);
  }

  /** The value at the path; a missing node if there is none. */
  public static JsonNode at(JsonNode root, List<String> path) {
    JsonNode value = root;
    for (String step : path) {
      value = Pointers.child(value, step);
    }
    return value;
  }

  /** Decodes a URI's percent escapes, which must spell UTF-8. */
  public static String percentDecode(String text) {
    return Pointers.percentDecode(text);
  }

  /** A number that is printed with its trailing zeros, as a price is. */
  public static JsonNode withScale(BigDecimal value) {
    return Nodes.NODES.scaled(value);
  }

  /** A number in the narrowest node that holds it. */
  public static JsonNode number(BigDecimal value) {
    return value.scale() == 0
        ? Nodes.NODES.integer(value.toBigInteger())
        : Nodes.NODES.decimal(value);
  }

  /**
   * The value without the nulls that mean "absent", and with text read as the type that the shape
   * wants.
   */
  public static JsonNode mendLoose(Shape shape, JsonNode value) {
    return LooseValues.mend((SchemaShape) shape, value);
  }
}
