package dev.schemarun.processor.internal;

import dev.schemarun.schema.Schema;
import dev.schemarun.schema.Shape;
import java.util.List;
import java.util.Optional;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Schemas that refer to each other by name, whichever file or draft each came from. */
final class NamedSchemas {
  /** What a reference has before the name. */
  static final String PREFIX = "#/properties/";

  private final Shape all;

  NamedSchemas(ObjectNode byName) {
    this.all =
        Schema.of(JsonNodeFactory.instance.objectNode().set("properties", byName))
            .compile()
            .shape();
  }

  Shape get(String name) {
    return all.property(name);
  }

  /** The schema that the shape refers to, whatever it adds to that. */
  Optional<String> targetOf(Shape shape) {
    return Optional.of(shape.keyword("$ref").asString(""))
        .filter(reference -> reference.startsWith(PREFIX))
        .map(reference -> reference.substring(PREFIX.length()));
  }

  /**
   * The name of the definition that the shape refers to, if the shape adds nothing that would need
   * another Java type.
   */
  Optional<String> definitionOf(Shape shape) {
    return targetOf(shape).filter(name -> outline(get(name)).equals(outline(shape)));
  }

  private static List<Object> outline(Shape shape) {
    return List.of(
        shape.propertyNames(),
        shape.required(),
        shape.values().stream().filter(value -> !value.isNull()).toList(),
        shape.tupleLength(),
        shape.keyword("format"),
        Kinds.declaredBy(shape),
        shape.propertyNames().stream().map(name -> shape.property(name).values()).toList());
  }
}
