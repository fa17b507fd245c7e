package dev.schemarun.processor.internal;

import com.palantir.javapoet.ClassName;
import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.Shape;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/**
 * Maps a schema to Java types. A schema that fits no rule becomes a JsonNode, so mapping never
 * fails.
 *
 * <p>The two forms of the annotation differ only in the abstract methods. {@link NamedTypeMapper}
 * must go on giving what it was released with, and better mappings belong in {@link
 * DefinitionMapper}.
 */
abstract sealed class TypeMapper permits NamedTypeMapper, DefinitionMapper {
  /**
   * The deepest nesting that gets types. It ends a recursion through allOf or unions, where no
   * definition's name shows that a type repeats.
   */
  private static final int DEEPEST = 40;

  private static final int MOST_NESTED_TYPES = 3_000;

  final NamedSchemas named;
  final SecretFinder secrets = new SecretFinder();
  final Map<ClassName, Declaration> declarations = new LinkedHashMap<>();

  /**
   * The types made so far, keyed by a definition's name or else by shape. A type is entered before
   * its parts are mapped, so that a part can refer back to it.
   */
  final Map<Object, Mapping> known = new HashMap<>();

  private final Collection<String> topLevelNames;
  private final Map<ClassName, Identifiers> nestedNames = new HashMap<>();
  private final Map<ClassName, Integer> nestedCounts = new HashMap<>();

  /**
   * Where a value stands, which names its type unless a definition does.
   *
   * @param top the top-level type that a new type is nested in
   * @param owner what goes before the name if that is taken
   * @param depth how many values lie around this one
   * @param isTop whether a new type is the top-level type itself
   */
  record Place(ClassName top, String name, String owner, int depth, boolean isTop) {
    static Place of(ClassName top) {
      return new Place(top, "Value", top.simpleName(), 0, true);
    }

    Place inner(String name, String owner) {
      return new Place(top, name, owner, depth + 1, false);
    }

    Place nested(String name, String owner) {
      return new Place(top, name, owner, depth, false);
    }
  }

  TypeMapper(NamedSchemas named, Collection<String> topLevelNames) {
    this.named = named;
    this.topLevelNames = topLevelNames;
  }

  /** The type of a value within another, which may be that of a definition. */
  abstract Mapping find(Shape shape, Place place);

  /** The record for one branch of a union. */
  abstract Declaration.OfRecord member(Shape branch, Place place, Declaration.OfUnion union);

  /** Where the interface for a union goes. */
  abstract Place placeOfUnion(Shape union, Place place);

  /** Maps the parts of a type that has been declared, now or later. */
  abstract void complete(Runnable parts);

  /** The values of an enum, by the names of their constants. */
  abstract Map<String, String> constants(List<String> texts, ClassName type);

  /** The types of one source file. */
  final List<Declaration> declarationsIn(ClassName top) {
    return declarations.values().stream()
        .filter(declaration -> declaration.name().topLevelClassName().equals(top))
        .toList();
  }

  /** The type that is known by the key, or else a new one. */
  final Mapping once(Shape shape, Place place, Object key) {
    Mapping mapping = known.get(key);
    if (mapping != null) {
      return mapping;
    }
    return place.depth > DEEPEST || nestedCounts.getOrDefault(place.top, 0) > MOST_NESTED_TYPES
        ? Mapping.JSON
        : declare(shape, place, key);
  }

  final Mapping declare(Shape shape, Place place, Object key) {
    if (Kinds.isEnum(shape)) {
      ClassName name = nameFor(place);
      List<String> texts =
          shape.values().stream().filter(JsonNode::isString).map(JsonNode::asString).toList();
      return add(key, shape, new Declaration.OfEnum(name, describe(shape), constants(texts, name)));
    }
    Optional<String> tag = Kinds.isObject(shape) ? ObjectRules.tagOf(shape) : Optional.empty();
    if (tag.isPresent()) {
      return union(shape, tag.get(), placeOfUnion(shape, place), key);
    }
    // A nested schema with "properties" or "items" but no "type" also allows other values, so it is
    // a JsonNode. Only at the root is it taken to be an object or array, as on the command line.
    if (place.depth > 0 && !shape.isOnly(JsonType.OBJECT) && !shape.isOnly(JsonType.ARRAY)) {
      return Scalars.of(shape);
    }
    if (Kinds.isRecord(shape)) {
      return Mapping.ofGenerated(record(shape, place, key).name());
    }
    if (!Kinds.isObject(shape) && !Kinds.isArray(shape)) {
      return Scalars.of(shape);
    }
    // Enter JsonNode for now, because a list or map that holds itself would need an endless Java
    // type.
    known.put(key, Mapping.JSON);
    Mapping container =
        Kinds.isArray(shape)
            ? map(
                    shape.item(0),
                    place.inner(place.isTop ? "Item" : place.name + " item", place.owner))
                .inList()
            : others(shape, place.inner(place.isTop ? "Value" : place.name + " value", place.owner))
                .inMap();
    known.put(key, container);
    return container;
  }

  final Declaration.OfRecord record(Shape shape, Place place, Object key) {
    Declaration.OfRecord record =
        new Declaration.OfRecord(
            nameFor(place),
            describe(shape),
            !Kinds.isObject(shape),
            new ArrayList<>(),
            new ArrayList<>(),
            new LinkedHashSet<>());
    add(key, shape, record);
    complete(() -> new ComponentMapper(this, record, shape, place).addComponents());
    return record;
  }

  final Mapping map(Shape shape, Place place) {
    return find(shape, place).orNull(shape.declares(JsonType.NULL));
  }

  /**
   * The type of the properties that an object does not name. Those under different patterns may
   * differ.
   */
  final Mapping others(Shape object, Place place) {
    return object.annotation("patternProperties").isEmpty()
        ? map(ObjectRules.otherProperty(object), place)
        : Mapping.JSON;
  }

  static String describe(Shape shape) {
    return shape.keyword("description").asString(shape.keyword("title").asString(""));
  }

  private Mapping union(Shape shape, String tag, Place place, Object key) {
    Declaration.OfUnion union =
        new Declaration.OfUnion(nameFor(place), describe(shape), tag, new LinkedHashMap<>());
    Mapping mapping = add(key, shape, union);
    complete(() -> addMembers(union, shape, place));
    return mapping;
  }

  private void addMembers(Declaration.OfUnion union, Shape shape, Place place) {
    for (Shape branch : ObjectRules.objectBranches(shape)) {
      String value = branch.property(union.tag()).values().iterator().next().asString();
      Declaration.OfRecord member =
          member(branch, place.nested(value, union.name().simpleName()), union);
      member.unions().add(union.name());
      union.members().put(value, member.name());
    }
  }

  private Mapping add(Object key, Shape shape, Declaration declaration) {
    Mapping mapping = Mapping.ofGenerated(declaration.name());
    declarations.put(declaration.name(), declaration);
    nestedCounts.merge(declaration.name().topLevelClassName(), 1, Integer::sum);
    secrets.declared(declaration.name(), shape);
    known.put(key, mapping);
    return mapping;
  }

  private ClassName nameFor(Place place) {
    return place.isTop
        ? place.top
        : place.top.nestedClass(
            nestedNames
                .computeIfAbsent(place.top, top -> Identifiers.ofTypes(topLevelNames))
                .type(place.name, place.owner));
  }
}
