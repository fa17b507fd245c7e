package dev.schemarun.procedures;

import static java.util.Objects.requireNonNull;

import dev.schemarun.schema.Schema;
import tools.jackson.databind.JsonNode;

/**
 * A schema, and the Java type of its values. {@link FromSchema} generates one as the constant
 * {@code TYPE}. Immutable.
 *
 * @param <T> the Java type
 */
public final class TypedSchema<T> implements Conversion<T> {
  private final Schema schema;
  private final Conversion<T> conversion;

  private TypedSchema(Schema schema, Conversion<T> conversion) {
    this.schema = schema;
    this.conversion = Conversions.withSchema(conversion, schema);
  }

  /** Joins a schema to a conversion of the author's own. */
  public static <T> TypedSchema<T> of(Schema schema, Conversion<T> conversion) {
    return new TypedSchema<>(
        requireNonNull(schema, "schema"), requireNonNull(conversion, "conversion"));
  }

  /** The schema, which alone decides flags and validity. */
  public Schema schema() {
    return schema;
  }

  /** The JSON must be valid, with its defaults in. */
  @Override
  public T fromJson(JsonNode json) {
    return conversion.fromJson(json);
  }

  @Override
  public JsonNode toJson(T value) {
    return conversion.toJson(value);
  }
}
