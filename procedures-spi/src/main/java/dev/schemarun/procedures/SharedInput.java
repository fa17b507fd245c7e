package dev.schemarun.procedures;

import dev.schemarun.schema.Schema;
import dev.schemarun.schema.Shape;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * A handler and its bases share one input, and each has a Java type for it. This conversion hands a
 * type only the properties that belong to it.
 */
final class SharedInput<T> implements Conversion<T> {
  private final TypedSchema<T> type;
  private final @Nullable Schema inherited;
  private volatile @Nullable Predicate<String> isOwn;

  private SharedInput(TypedSchema<T> type, @Nullable Schema inherited) {
    this.type = type;
    this.inherited = inherited;
  }

  /** The conversion for a base's type, which gets only the properties that it declares. */
  static <T> Conversion<T> ofBase(TypedSchema<T> type) {
    return new SharedInput<>(type, null);
  }

  /**
   * The conversion for a handler's type, which gets every property except those that only its bases
   * declare.
   */
  static <T> Conversion<T> ofHandler(TypedSchema<T> type, Schema inherited) {
    return new SharedInput<>(type, inherited);
  }

  /** If the input is a tuple, the properties are those of its last item. */
  @Override
  public T fromJson(JsonNode input) {
    JsonNode copy = input.deepCopy();
    JsonNode holder = copy.isArray() ? copy.path(copy.size() - 1) : copy;
    if (holder instanceof ObjectNode object) {
      object.retain(object.propertyNames().stream().filter(isOwn()).toList());
    }
    return type.fromJson(
        inherited != null
            ? copy
            : holder.isObject() ? holder : JsonNodeFactory.instance.objectNode());
  }

  private Predicate<String> isOwn() {
    Predicate<String> test = isOwn;
    if (test == null) {
      Set<String> own = namesOf(type.schema());
      Set<String> others = inherited == null ? null : namesOf(inherited);
      test = name -> own.contains(name) || (others != null && !others.contains(name));
      isOwn = test;
    }
    return test;
  }

  private static Set<String> namesOf(Schema schema) {
    Shape shape = schema.compile().shape();
    return (shape.tupleLength() > 0 ? shape.item(shape.tupleLength() - 1) : shape).propertyNames();
  }
}
