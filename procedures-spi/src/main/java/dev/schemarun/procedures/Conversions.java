package dev.schemarun.procedures;

import static java.util.Objects.requireNonNull;

import dev.schemarun.procedures.internal.binding.JacksonBinding;
import dev.schemarun.procedures.internal.binding.JavaReader;
import dev.schemarun.schema.Schema;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The conversions that {@link Conversion} hands out. They are classes, since linking a lambda slows
 * every start.
 */
final class Conversions {
  private Conversions() {}

  /**
   * Tells a class's conversion its schema. It needs that where the value alone is ambiguous, as
   * between the branches of a union.
   */
  static <T> Conversion<T> withSchema(Conversion<T> conversion, Schema schema) {
    return conversion instanceof OfClass<T> bare
        ? new OfClass<>(bare.type, new JavaReader.Root<>(bare.type, schema))
        : conversion;
  }

  record OfClass<T>(Class<T> type, JavaReader.Root<T> root) implements Conversion<T> {
    @Override
    public T fromJson(JsonNode json) {
      return JavaReader.readStrictly(json, root);
    }
  }

  record ByMapper<T>(Class<T> type, ObjectMapper mapper) implements Conversion<T> {
    @Override
    public T fromJson(JsonNode json) {
      return type.cast(requireNonNull(JacksonBinding.read(mapper, json, type)));
    }

    @Override
    public JsonNode toJson(T value) {
      return JacksonBinding.write(mapper, value);
    }
  }

  record OfList<T>(Conversion<T> item) implements Conversion<List<T>> {
    @Override
    public List<T> fromJson(JsonNode json) {
      return JsonFields.ofTuple(json).rest(0, item);
    }

    @Override
    public JsonNode toJson(List<T> items) {
      return JsonNodeFactory.instance.arrayNode().addAll(items.stream().map(item::toJson).toList());
    }
  }

  record OfMap<T>(Conversion<T> value) implements Conversion<Map<String, T>> {
    @Override
    public Map<String, T> fromJson(JsonNode json) {
      return JsonFields.of(json).others(value);
    }

    @Override
    public JsonNode toJson(Map<String, T> entries) {
      ObjectNode object = JsonNodeFactory.instance.objectNode();
      entries.forEach((key, entry) -> object.set(key, value.toJson(entry)));
      return object;
    }
  }

  record OrNull<T>(Conversion<T> value) implements Conversion<Optional<T>> {
    @Override
    public Optional<T> fromJson(JsonNode json) {
      return json.isNull() ? Optional.empty() : Optional.of(value.fromJson(json));
    }

    @Override
    public JsonNode toJson(Optional<T> optional) {
      return optional.map(value::toJson).orElse(NullNode.getInstance());
    }
  }
}
