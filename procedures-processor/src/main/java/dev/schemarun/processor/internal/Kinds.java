package dev.schemarun.processor.internal;

import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.Shape;
import java.util.List;
import java.util.stream.Stream;

/** Which kind of Java type fits a shape. */
final class Kinds {
  /** A longer string is not written as a Java constant. */
  static final int LONGEST_CONSTANT = 10_000;

  /** An enum's constants are made in one method, whose size is limited. */
  private static final int MOST_CONSTANTS = 1_500;

  private Kinds() {}

  /** Whether the shape, as a root, would be a record, an enum or a union. */
  static boolean needsAType(Shape shape) {
    return isEnum(shape) || isRecord(shape);
  }

  /** Whether it is a tuple, or an object that is more than a map. */
  static boolean isRecord(Shape shape) {
    return isObject(shape)
        ? !shape.propertyNames().isEmpty() || !ObjectRules.takesOthers(shape)
        : isArray(shape) && shape.tupleLength() > 0;
  }

  static boolean isEnum(Shape shape) {
    return shape.isOnly(JsonType.STRING)
        && !shape.isOpen(JsonType.STRING)
        && shape.values().size() <= MOST_CONSTANTS
        && shape.values().stream()
            .allMatch(value -> value.asString("").length() < LONGEST_CONSTANT);
  }

  static boolean isObject(Shape shape) {
    return shape.isOnly(JsonType.OBJECT)
        || (shape.isObject() && !shape.declares(JsonType.OBJECT) && !shape.isArray());
  }

  static boolean isArray(Shape shape) {
    return shape.isOnly(JsonType.ARRAY)
        || (shape.isArray() && !shape.declares(JsonType.ARRAY) && !shape.isObject());
  }

  /** The types that the shape names, but for null. */
  static List<JsonType> declaredBy(Shape shape) {
    return Stream.of(JsonType.values())
        .filter(type -> type != JsonType.NULL && shape.declares(type))
        .toList();
  }
}
