package dev.schemarun.processor.internal;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.ClassName;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.CompiledSchema;
import dev.schemarun.schema.Definitions;
import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.Shape;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * Maps the schema of an annotation that has a name to one type, with all others nested in it.
 * Programs are written against these names and types, so none of them may change.
 */
final class NamedTypeMapper extends TypeMapper {
  /**
   * The key of the root schema. It cannot clash with a definition's, because those have no spaces.
   */
  private static final String ROOT = "the root";

  private final ClassName root;
  private final ObjectNode byName;

  /** The top-level types, by the schemas that they are generated from. */
  private final Map<JsonNode, ClassName> generated = new HashMap<>();

  private NamedTypeMapper(
      ClassName root, ObjectNode byName, Map<ClassName, CompiledSchema> siblings) {
    super(new NamedSchemas(byName), siblings.keySet().stream().map(ClassName::simpleName).toList());
    this.root = root;
    this.byName = byName;
    // A sibling's type is reused only if its schema has no references. Two equal references in
    // different schemas may lead to different things.
    siblings.forEach((sibling, schema) -> {
      if (!sibling.equals(root) && !schema.uses("$ref")) {
        generated.putIfAbsent(copy(schema, new Definitions(NamedSchemas.PREFIX)), sibling);
      }
    });
    generated.put(byName.get(ROOT), root);
  }

  /**
   * Maps one annotation's schema to its source file. "siblings" holds the schemas of all the
   * annotations on the same class, including this one.
   */
  static SourceFile fileOf(ClassName name, Map<ClassName, CompiledSchema> siblings) {
    CompiledSchema schema = requireNonNull(siblings.get(name));
    Definitions definitions = new Definitions(NamedSchemas.PREFIX);
    JsonNode root = copy(schema, definitions);
    NamedTypeMapper mapper =
        new NamedTypeMapper(name, definitions.byName().set(ROOT, root), siblings);
    Mapping mapping = mapper.mapRoot();
    return new SourceFile(
        name,
        mapper.declarationsIn(name),
        Optional.of(new SourceFile.TypeConstant(mapping, schema.json(), "")));
  }

  private Mapping mapRoot() {
    Shape shape = named.get(ROOT);
    boolean isNullable = shape.declares(JsonType.NULL);
    Place place = isNullable ? Place.of(root).nested("Value", root.simpleName()) : Place.of(root);
    return declare(shape, place, keyOf(shape)).orNull(isNullable);
  }

  @Override
  Mapping find(Shape shape, Place place) {
    Optional<String> definition = named.definitionOf(shape);
    ClassName sibling = definition.map(byName::get).map(generated::get).orElse(null);
    if (sibling == null || shape.declares(JsonType.NULL) || !Kinds.needsAType(shape)) {
      return once(
          shape, place.nested(definition.orElse(place.name()), place.owner()), keyOf(shape));
    }
    secrets.declared(sibling, named.get(definition.orElseThrow()));
    return Mapping.ofGenerated(sibling);
  }

  @Override
  Declaration.OfRecord member(Shape branch, Place place, Declaration.OfUnion union) {
    Optional<String> definition = named.definitionOf(branch);
    Declaration found =
        definition.map(known::get).map(mapping -> declarations.get(mapping.type())).orElse(null);
    if (found instanceof Declaration.OfRecord record && !record.name().equals(root)) {
      return record;
    }
    return record(
        branch,
        place.nested(definition.orElse(place.name()), place.owner()),
        definition.isPresent() && !known.containsKey(definition.get())
            ? definition.get()
            : List.of(union.name(), place.name()));
  }

  @Override
  Place placeOfUnion(Shape union, Place place) {
    return place;
  }

  @Override
  void complete(Runnable parts) {
    parts.run();
  }

  @Override
  Map<String, String> constants(List<String> texts, ClassName type) {
    Identifiers names = Identifiers.ofConstants();
    if (type.enclosingClassName() == null) {
      names.claim("TYPE");
    }
    Map<String, String> constants = new LinkedHashMap<>();
    texts.forEach(text -> constants.put(names.constant(text), text));
    return constants;
  }

  private Object keyOf(Shape shape) {
    return named.definitionOf(shape).map(Object.class::cast).orElse(shape);
  }

  /**
   * Copies the schema. If its dynamic references cannot be resolved, the copy is the empty schema,
   * which maps to JsonNode.
   */
  private static JsonNode copy(CompiledSchema schema, Definitions definitions) {
    try {
      return definitions.add(schema);
    } catch (BrokenSchemaException e) {
      return JsonNodeFactory.instance.objectNode();
    }
  }
}
