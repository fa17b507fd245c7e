package dev.schemarun.schema;

import dev.schemarun.schema.internal.json.Documents;
import dev.schemarun.schema.internal.json.JsonReader;
import dev.schemarun.schema.internal.json.JsonWriter;
import dev.schemarun.schema.internal.json.PlainScalar;
import dev.schemarun.schema.internal.json.TextDecoder;
import java.io.InputStream;
import tools.jackson.databind.JsonNode;

/**
 * Reads and writes JSON trees by the rules that a call's input follows. No number is rounded, a
 * repeated key is refused, and the limits on size apply. It starts much sooner than an
 * ObjectMapper.
 */
public final class ExactJson {
  private ExactJson() {}

  /**
   * Reads a JSON or YAML document, in UTF-8 or UTF-16. The stream is not closed. A YAML document
   * with only comments gives a missing node.
   *
   * @param name what errors call the document; an ending of .json, .yaml or .yml picks the syntax
   * @throws UnreadableException if it is malformed, or past a limit
   */
  public static JsonNode read(InputStream in, String name) {
    return PlainScalar.allByLooks(Documents.read(in, name));
  }

  /**
   * Reads one JSON value.
   *
   * @throws UnreadableException if the text is anything else, or is past a limit
   */
  public static JsonNode read(String json) {
    return JsonReader.read(TextDecoder.withoutMark(json));
  }

  /** The value as one line of JSON. */
  public static String write(JsonNode value) {
    return JsonWriter.compact(value);
  }
}
