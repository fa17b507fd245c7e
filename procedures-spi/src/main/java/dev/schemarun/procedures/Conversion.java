package dev.schemarun.procedures;

import dev.schemarun.procedures.internal.binding.JavaReader;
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
  /**
   * Converts the JSON. If the Java type cannot hold the value exactly, throw {@link
   * ProcedureException#invalid}; never round or drop a part.
   */
  T fromJson(JsonNode json);

  /** Converts the value to JSON. By default it is written as a handler's result would be. */
  default JsonNode toJson(T value) {
    return JavaWriter.write(value, null);
  }

  /**
   * Converts a record, an enum, a bean or one of the JDK's value types, by the same rules as a
   * handler's hand-written input type.
   */
  static <T> Conversion<T> of(Class<T> type) {
    return new Conversions.OfClass<>(type, new JavaReader.Root<>(type, null));
  }

  /** Converts with the author's own mapper, such as one that has Jackson's Kotlin module. */
  static <T> Conversion<T> of(Class<T> type, ObjectMapper mapper) {
    return new Conversions.ByMapper<>(type, mapper);
  }

  /** Converts between an array and an unmodifiable list. */
  static <T> Conversion<List<T>> listOf(Conversion<T> item) {
    return new Conversions.OfList<>(item);
  }

  /** Converts between an object and an unmodifiable map, which keeps the order of the JSON. */
  static <T> Conversion<Map<String, T>> mapOf(Conversion<T> value) {
    return new Conversions.OfMap<>(value);
  }

  /** Converts a value that may be null. JSON's null is the empty optional. */
  static <T> Conversion<Optional<T>> nullable(Conversion<T> value) {
    return new Conversions.OrNull<>(value);
  }
}
