package dev.schemarun.procedures;

import dev.schemarun.procedures.internal.binding.JavaWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;

/**
 * Turns valid JSON into a Java value, and back. Must be safe for many threads.
 *
 * @param <T> the Java type
 */
@FunctionalInterface
public interface Conversion<T> {
  /** The value, whole. Throw {@link ProcedureException#invalid} if the type cannot hold it. */
  T fromJson(JsonNode json);

  /** By default, what a handler that returns the value would give. */
  default JsonNode toJson(T value) {
    return JavaWriter.write(value, null);
  }

  /**
   * For a record, an enum, a bean or one of the JDK's value types, by the rules for handlers'
   * types.
   */
  static <T> Conversion<T> of(Class<T> type) {
    return Conversions.of(type);
  }

  /** By the author's own mapper, such as one with Jackson's Kotlin module. */
  static <T> Conversion<T> of(Class<T> type, ObjectMapper mapper) {
    return Conversions.of(type, mapper);
  }

  /** For an unmodifiable list. */
  static <T> Conversion<List<T>> listOf(Conversion<T> item) {
    return Conversions.listOf(item);
  }

  /** For an unmodifiable map, in the order of the JSON. */
  static <T> Conversion<Map<String, T>> mapOf(Conversion<T> value) {
    return Conversions.mapOf(value);
  }

  /** For a value or null, which is the empty optional. */
  static <T> Conversion<Optional<T>> nullable(Conversion<T> value) {
    return Conversions.nullable(value);
  }
}
