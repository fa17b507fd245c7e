package dev.schemarun.processor.internal;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.Shape;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * The table that maps a schema to Java types. What no row fits is a JsonNode, so nothing stops it.
 */
final class TypeMapper {
  /** Bounds a recursion through allOf or unions, which no name marks. */
  private static final int DEEPEST = 40;

  private static final int MOST_DECLARATIONS = 3_000;

  /** An enum's constants are made in one method, whose size is limited. */
  private static final int MOST_CONSTANTS = 1_500;

  private static final int LONGEST_CONSTANT = 10_000;

  private static final Map<String, Class<?>> FORMATS =
      Map.of(
          "date",
          LocalDate.class,
          "date-time",
          OffsetDateTime.class,
          "time",
          OffsetTime.class,
          "duration",
          Duration.class,
          "uuid",
          UUID.class,
          "uri",
          URI.class,
          "path",
          Path.class,
          "file-path",
          Path.class,
          "directory-path",
          Path.class);

  private final ClassName root;
  private final NamedSchemas named;
  private final Identifiers typeNames;
  private final Map<ClassName, Declaration> declarations = new LinkedHashMap<>();

  /** By a definition's name, else by shape. A type is entered before its parts are mapped. */
  private final Map<Object, Mapping> known = new HashMap<>();

  private int depth;

  /**
   * Where a value stands, which names its type unless a definition does. The root's type has the
   * root's name.
   */
  private record Place(String name, String owner, boolean isRoot) {}

  TypeMapper(ClassName root, NamedSchemas named, Collection<String> siblings) {
    this.root = root;
    this.named = named;
    this.typeNames = Identifiers.ofTypes(siblings);
  }

  Mapping mapRoot() {
    Shape shape = named.root();
    return declare(
            shape,
            new Place("Value", root.simpleName(), !shape.declares(JsonType.NULL)),
            named.definitionOf(shape).map(Object.class::cast).orElse(shape))
        .orNull(shape.declares(JsonType.NULL));
  }

  Collection<Declaration> declarations() {
    return declarations.values();
  }

  private Mapping map(Shape shape, String name, String owner) {
    Optional<String> definition = named.definitionOf(shape);
    Object key = definition.isPresent() ? definition.get() : shape;
    Optional<ClassName> sibling =
        definition.flatMap(named::typeWithSameSchema).filter(type -> declaresAType(shape));
    Mapping mapping = sibling.isPresent() ? Mapping.ofGenerated(sibling.get()) : known.get(key);
    if (mapping == null) {
      depth++;
      mapping =
          depth > DEEPEST || declarations.size() > MOST_DECLARATIONS
              ? Mapping.JSON
              : declare(shape, new Place(definition.orElse(name), owner, false), key);
      depth--;
    }
    return mapping.orNull(shape.declares(JsonType.NULL));
  }

  private Mapping declare(Shape shape, Place place, Object key) {
    if (isEnum(shape)) {
      return add(
          key,
          new Declaration.OfEnum(
              nameFor(place),
              describe(shape),
              shape.values().stream().filter(JsonNode::isString).map(JsonNode::asString).toList()));
    }
    Optional<String> tag = isObject(shape) ? ObjectRules.tagOf(shape) : Optional.empty();
    if (tag.isPresent()) {
      return union(shape, tag.get(), place, key);
    }
    // Keywords for objects or arrays let any other value through. Only a root is taken to mean
    // them, as on the command line.
    if (depth > 0 && !shape.isOnly(JsonType.OBJECT) && !shape.isOnly(JsonType.ARRAY)) {
      return scalar(shape);
    }
    if (isObject(shape) ? isRecord(shape) : isArray(shape) && shape.tupleLength() > 0) {
      return record(shape, place, key);
    }
    if (!isObject(shape) && !isArray(shape)) {
      return scalar(shape);
    }
    // A list or map of itself has no type that ends.
    known.put(key, Mapping.JSON);
    Mapping container =
        isArray(shape)
            ? map(shape.item(0), place.isRoot ? "Item" : place.name + " item", place.owner).inList()
            : others(shape, place.isRoot ? "Value" : place.name + " value", place.owner).inMap();
    known.put(key, container);
    return container;
  }

  private static Mapping scalar(Shape shape) {
    String format = shape.keyword("format").asString("");
    if (shape.isOnly(JsonType.STRING)) {
      return Mapping.of(FORMATS.getOrDefault(format, String.class));
    }
    if (shape.isOnly(JsonType.INTEGER)) {
      return Mapping.of(fitsInt(shape) ? Integer.class : Long.class);
    }
    boolean isNumber =
        shape.allows(JsonType.NUMBER)
            && Stream.of(JsonType.STRING, JsonType.BOOLEAN, JsonType.OBJECT, JsonType.ARRAY)
                .noneMatch(shape::allows);
    if (isNumber) {
      return Mapping.of(
          format.equals("double") || format.equals("float") ? Double.class : BigDecimal.class);
    }
    return shape.isOnly(JsonType.BOOLEAN) ? Mapping.of(Boolean.class) : Mapping.JSON;
  }

  private static boolean fitsInt(Shape shape) {
    if (!shape.isOpen(JsonType.INTEGER)) {
      return shape.values().stream().allMatch(value -> value.isNull() || value.canConvertToInt());
    }
    return Stream.of("minimum", "exclusiveMinimum")
            .map(shape::keyword)
            .anyMatch(JsonNode::canConvertToInt)
        && Stream.of("maximum", "exclusiveMaximum")
            .map(shape::keyword)
            .anyMatch(JsonNode::canConvertToInt);
  }

  private Mapping record(Shape shape, Place place, Object key) {
    boolean isTuple = !isObject(shape);
    Declaration.OfRecord record =
        new Declaration.OfRecord(
            nameFor(place),
            describe(shape),
            isTuple,
            new ArrayList<>(),
            new ArrayList<>(),
            new LinkedHashSet<>());
    Mapping mapping = add(key, record);
    if (isTuple) {
      addItems(record, shape);
    } else {
      addProperties(record, shape);
    }
    return mapping;
  }

  private void addProperties(Declaration.OfRecord record, Shape shape) {
    Identifiers names = Identifiers.ofMembers();
    String owner = record.name().simpleName();
    List<String> keys =
        shape.propertyNames().stream()
            .filter(key -> ObjectRules.allowsAny(shape.property(key)))
            .toList();
    // A property whose name is already a good one keeps it, whatever comes before.
    Map<String, String> javaNames = new HashMap<>();
    keys.stream()
        .sorted(Comparator.comparing(key -> !key.matches("[a-z][a-zA-Z0-9]*")))
        .forEach(key -> javaNames.put(key, names.member(key)));
    for (String key : keys) {
      record
          .components()
          .add(
              component(
                  key,
                  requireNonNull(javaNames.get(key)),
                  shape.property(key),
                  ObjectRules.isCertain(shape, key),
                  owner));
    }
    if (ObjectRules.takesOthers(shape)) {
      record
          .remainder()
          .add(
              new Component(
                  "",
                  names.member("otherProperties"),
                  "The properties that the schema allows without naming them",
                  others(shape, owner + " value", owner),
                  true,
                  null));
    }
  }

  private void addItems(Declaration.OfRecord record, Shape shape) {
    Identifiers names = Identifiers.ofMembers();
    String owner = record.name().simpleName();
    boolean isCertain = true;
    for (int i = 0; i < shape.tupleLength(); i++) {
      Shape item = shape.item(i);
      isCertain &= i < shape.keyword("minItems").asInt(0) || !item.defaultValue().isMissingNode();
      record
          .components()
          .add(
              component(
                  Integer.toString(i),
                  names.member(item.annotation("title").asString("item" + (i + 1))),
                  item,
                  isCertain,
                  owner));
    }
    Shape rest = shape.item(shape.tupleLength());
    if (ObjectRules.allowsAny(rest)
        && shape.keyword("maxItems").asInt(Integer.MAX_VALUE) > shape.tupleLength()) {
      record
          .remainder()
          .add(
              new Component(
                  "",
                  names.member("otherItems"),
                  "The items after these",
                  map(rest, owner + " item", owner),
                  true,
                  null));
    }
  }

  private Component component(
      String key, String name, Shape shape, boolean isCertain, String owner) {
    JsonNode only =
        isCertain && ObjectRules.isConstant(shape) ? shape.values().iterator().next() : null;
    if (only != null && only.asString().length() < LONGEST_CONSTANT) {
      return new Component(
          key,
          name,
          describe(shape),
          scalar(shape).equals(Mapping.JSON) || only.isString()
              ? Mapping.of(String.class)
              : scalar(shape),
          true,
          CodeBlock.of(only.isString() ? "$S" : "$L", only.asString()));
    }
    return new Component(key, name, describe(shape), map(shape, name, owner), isCertain, null);
  }

  /** Values under different patterns may be of different types. */
  private Mapping others(Shape shape, String name, String owner) {
    return shape.annotation("patternProperties").isEmpty()
        ? map(ObjectRules.otherProperty(shape), name, owner)
        : Mapping.JSON;
  }

  private Mapping union(Shape shape, String tag, Place place, Object key) {
    Declaration.OfUnion union =
        new Declaration.OfUnion(nameFor(place), describe(shape), tag, new LinkedHashMap<>());
    Mapping mapping = add(key, union);
    for (Shape branch : ObjectRules.objectBranches(shape)) {
      String value = branch.property(tag).values().iterator().next().asString();
      Optional<String> definition = named.definitionOf(branch);
      Declaration.OfRecord member =
          definition
              .map(known::get)
              .map(found -> declarations.get(found.type()))
              .filter(found -> found instanceof Declaration.OfRecord && !found.name().equals(root))
              .map(Declaration.OfRecord.class::cast)
              .orElse(null);
      if (member == null) {
        Object memberKey =
            definition.isPresent() && !known.containsKey(definition.get())
                ? definition.get()
                : List.of(union.name(), value);
        member =
            (Declaration.OfRecord)
                requireNonNull(
                    declarations.get(
                        record(
                                branch,
                                new Place(
                                    definition.orElse(value), union.name().simpleName(), false),
                                memberKey)
                            .type()));
      }
      member.unions().add(union.name());
      union.members().put(value, member.name());
    }
    return mapping;
  }

  private Mapping add(Object key, Declaration declaration) {
    Mapping mapping = Mapping.ofGenerated(declaration.name());
    declarations.put(declaration.name(), declaration);
    known.put(key, mapping);
    return mapping;
  }

  private ClassName nameFor(Place place) {
    return place.isRoot ? root : root.nestedClass(typeNames.type(place.name, place.owner));
  }

  /** Whether the shape, as a root, would be a record, an enum or a union. */
  private static boolean declaresAType(Shape shape) {
    return !shape.declares(JsonType.NULL)
        && (isEnum(shape)
            || (isObject(shape) && isRecord(shape))
            || (isArray(shape) && shape.tupleLength() > 0));
  }

  private static boolean isEnum(Shape shape) {
    return shape.isOnly(JsonType.STRING)
        && !shape.isOpen(JsonType.STRING)
        && shape.values().size() <= MOST_CONSTANTS
        && shape.values().stream()
            .allMatch(value -> value.asString("").length() < LONGEST_CONSTANT);
  }

  private static boolean isObject(Shape shape) {
    return shape.isOnly(JsonType.OBJECT)
        || (shape.isObject() && !shape.declares(JsonType.OBJECT) && !shape.isArray());
  }

  private static boolean isArray(Shape shape) {
    return shape.isOnly(JsonType.ARRAY)
        || (shape.isArray() && !shape.declares(JsonType.ARRAY) && !shape.isObject());
  }

  private static boolean isRecord(Shape object) {
    return !object.propertyNames().isEmpty() || !ObjectRules.takesOthers(object);
  }

  private static String describe(Shape shape) {
    return shape.keyword("description").asString(shape.keyword("title").asString(""));
  }
}
