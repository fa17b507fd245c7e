package dev.schemarun.processor.internal;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.ClassName;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.CompiledSchema;
import dev.schemarun.schema.Definitions;
import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.Shape;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** A schema with each of its definitions under a name, whichever file or draft it came from. */
final class NamedSchemas {
  private static final String PREFIX = "#/properties/";

  /** No definition has a name with a space in it. */
  private static final String ROOT = "the root";

  private final ObjectNode byName;
  private final Shape all;
  private final Map<JsonNode, ClassName> generated = new HashMap<>();

  /**
   * The siblings are the schemas, this one among them, whose types are being generated beside it.
   */
  NamedSchemas(ClassName name, Map<ClassName, CompiledSchema> siblings) {
    Definitions definitions = new Definitions(PREFIX);
    JsonNode root = copy(requireNonNull(siblings.get(name)), definitions);
    this.byName = definitions.byName().set(ROOT, root);
    this.all =
        Schema.of(JsonNodeFactory.instance.objectNode().set("properties", byName))
            .compile()
            .shape();
    // Equal references in two schemas may lead to different things, so only those without any are
    // shared.
    siblings.forEach(
        (sibling, schema) -> {
          if (!sibling.equals(name) && !schema.uses("$ref")) {
            generated.putIfAbsent(copy(schema, new Definitions(PREFIX)), sibling);
          }
        });
    generated.put(root, name);
  }

  Shape root() {
    return all.property(ROOT);
  }

  /**
   * The definition that the shape stands for, if it adds nothing to that which would change its
   * type.
   */
  Optional<String> definitionOf(Shape shape) {
    String reference = shape.keyword("$ref").asString("");
    return Optional.of(reference)
        .filter(text -> text.startsWith(PREFIX))
        .map(text -> text.substring(PREFIX.length()))
        .filter(name -> outline(all.property(name)).equals(outline(shape)));
  }

  /** The top-level type that is generated from the very same schema as the definition, if any. */
  Optional<ClassName> typeWithSameSchema(String definition) {
    return Optional.ofNullable(generated.get(byName.get(definition)));
  }

  private static List<Object> outline(Shape shape) {
    return List.of(
        shape.propertyNames(),
        shape.required(),
        shape.values().stream().filter(value -> !value.isNull()).toList(),
        shape.tupleLength(),
        shape.keyword("format"),
        Stream.of(JsonType.values())
            .filter(type -> type != JsonType.NULL && shape.declares(type))
            .toList(),
        shape.propertyNames().stream().map(name -> shape.property(name).values()).toList());
  }

  /** A schema whose dynamic references have no one target is any JSON. */
  private static JsonNode copy(CompiledSchema schema, Definitions definitions) {
    try {
      return definitions.add(schema);
    } catch (BrokenSchemaException e) {
      return JsonNodeFactory.instance.objectNode();
    }
  }
}
