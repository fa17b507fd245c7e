package dev.schemarun.processor.internal;

import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import dev.schemarun.schema.Shape;
import dev.schemarun.schema.internal.support.Secrets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds the components that a record's toString must mask. */
final class SecretFinder {
  private final Map<TypeName, Shape> shapesOfTypes = new HashMap<>();

  /**
   * Records the shape that a type was generated from. The type's own toString masks that shape's
   * secrets.
   */
  void declared(TypeName type, Shape shape) {
    shapesOfTypes.put(type, shape);
  }

  /** Whether the toString of the type would show a secret, for a value of the shape. */
  boolean areShown(Shape shape, TypeName type) {
    if (Secrets.is(shape) || !Secrets.within(shape)) {
      return Secrets.is(shape);
    }
    if (type instanceof ParameterizedTypeName container) {
      TypeName element = container.typeArguments().getLast();
      return switch (container.rawType().simpleName()) {
        case "List" -> areShown(shape.item(shape.tupleLength()), element);
        case "Map" ->
            !shape.annotation("patternProperties").isEmpty()
                || areShown(ObjectRules.otherProperty(shape), element);
        default -> areShown(shape, element);
      };
    }
    Shape original = shapesOfTypes.get(type);
    return original == null || addsAny(shape, original);
  }

  /** Whether a use of a definition marks something as secret that the definition does not. */
  static boolean addsAny(Shape use, Shape definition) {
    return addsAny(use, definition, new HashSet<>());
  }

  private static boolean addsAny(Shape use, Shape definition, Set<List<Shape>> compared) {
    if (use.equals(definition)
        || Secrets.is(definition)
        || !Secrets.within(use)
        || !compared.add(List.of(use, definition))) {
      return false;
    }
    return Secrets.is(use)
        || !Secrets.within(definition)
        || addsAny(ObjectRules.otherProperty(use), ObjectRules.otherProperty(definition), compared)
        || use.propertyNames().stream()
            .anyMatch(name -> addsAny(use.property(name), definition.property(name), compared))
        || IntStream.rangeClosed(0, use.tupleLength())
            .anyMatch(i -> addsAny(use.item(i), definition.item(i), compared));
  }
}
