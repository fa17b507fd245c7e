package dev.schemarun.procedures;

import static java.util.Objects.requireNonNull;

import dev.schemarun.procedures.internal.binding.JavaWriter;
import dev.schemarun.procedures.internal.binding.Spellings;
import dev.schemarun.schema.CompiledSchema;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.Shape;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.support.Json;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A schema together with the Java type of its values. {@link FromSchema} generates one for each
 * type, as the constant {@code TYPE}. Immutable.
 *
 * <pre>{@code
 * Procedure.query("split").input(NewExpense.TYPE).output(Share.TYPE).handle(Spend::split);
 *
 * NewExpense imported = NewExpense.TYPE.parse("{\"amount\": 10}");
 * }</pre>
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

  /**
   * Turns JSON that nobody has checked, such as a row of an imported file, into a value. It fills
   * in the defaults and validates, just as a call does with its input.
   *
   * @throws ProcedureException with {@linkplain ProcedureException#problems the problems}, if the
   *     JSON is not valid
   */
  public T parse(JsonNode json) {
    try {
      CompiledSchema.Checked checked = compiled().check(JavaWriter.write(json, null));
      if (!checked.problems().isEmpty()) {
        throw ProcedureException.invalid(checked.problems());
      }
      return fromJson(checked.value());
    } catch (UnreadableException e) {
      throw ProcedureException.invalid(List.of(e.asProblem()));
    }
  }

  /**
   * Reads JSON text with its numbers exact, and turns it into a value as {@link #parse(JsonNode)}
   * does.
   *
   * @throws ProcedureException if the text is not JSON, or not valid
   */
  public T parse(String json) {
    try {
      return parse(Json.read(json));
    } catch (UnreadableException e) {
      throw new ProcedureException(ErrorCode.BAD_REQUEST, String.valueOf(e.getMessage()), e);
    }
  }

  /**
   * Converts JSON that is known to be valid and has its defaults filled in. For any other JSON, use
   * {@link #parse(JsonNode)}.
   */
  @Override
  public T fromJson(JsonNode json) {
    return conversion.fromJson(json);
  }

  /**
   * Converts the value to JSON. If the schema has a pattern beside a format, a value such as a time
   * is written in an equal spelling that matches the pattern.
   */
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
