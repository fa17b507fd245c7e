package dev.schemarun.schema.internal.support;

import dev.schemarun.schema.Shape;
import dev.schemarun.schema.internal.json.Documents;
import dev.schemarun.schema.internal.json.PlainScalar;
import dev.schemarun.schema.internal.shape.SchemaShape;
import dev.schemarun.schema.internal.typing.YamlTyper;
import java.io.InputStream;
import tools.jackson.databind.JsonNode;

/**
 * A JSON or YAML document whose unquoted scalars have no type yet, for code that must first pick a
 * part of it.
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
