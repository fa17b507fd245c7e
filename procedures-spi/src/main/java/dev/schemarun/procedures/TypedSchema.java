package dev.schemarun.procedures;

import static java.util.Objects.requireNonNull;

import dev.schemarun.procedures.internal.binding.Spellings;
import dev.schemarun.schema.CompiledSchema;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.Shape;
import org.jspecify.annotations.Nullable;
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
  private volatile @Nullable CompiledSchema compiled;
  private volatile boolean respells;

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

  /** Where the schema has a pattern beside a format, a time or the like is spelt so as to match. */
  @Override
  public JsonNode toJson(T value) {
    JsonNode json = conversion.toJson(value);
    Shape shape = compiled().shape();
    return respells ? Spellings.fitted(json, shape) : json;
  }

  private CompiledSchema compiled() {
    CompiledSchema result = compiled;
    if (result == null) {
      result = schema.compile();
      respells = Spellings.mayMatter(result);
      compiled = result;
    }
    return result;
  }
}
