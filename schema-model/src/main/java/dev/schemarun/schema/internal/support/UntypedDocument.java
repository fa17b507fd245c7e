package dev.schemarun.schema.internal.support;

import dev.schemarun.schema.Shape;
import dev.schemarun.schema.internal.json.Documents;
import dev.schemarun.schema.internal.json.PlainScalar;
import dev.schemarun.schema.internal.shape.SchemaShape;
import dev.schemarun.schema.internal.typing.YamlTyper;
import java.io.InputStream;
import tools.jackson.databind.JsonNode;

/**
 * Reads a JSON or YAML document in two steps, for a file whose parts have different schemas, as a
 * config's sections do. {@link #read} leaves an unquoted scalar such as 007 without a type, and
 * {@link #type} then makes it a number or a string, as the part's schema wants.
 */
public final class UntypedDocument {
  private UntypedDocument() {}

  /**
   * Comments alone give a missing node. The name is for errors, and its ending picks the syntax.
   */
  public static JsonNode read(InputStream in, String name) {
    return Documents.read(in, name);
  }

  /** Whether it is the value of a YAML key with nothing under it. */
  public static boolean isBlank(JsonNode value) {
    return value instanceof PlainScalar && value.asString().isEmpty();
  }

  /** A part of such a document, with the types that the shape wants. */
  public static JsonNode type(Shape shape, JsonNode part, String name) {
    return YamlTyper.type((SchemaShape) shape, part, name);
  }
}
