package dev.schemarun.processor.internal;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.ClassName;
import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.Shape;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Maps each of a package's definitions to one top-level type, which all its uses share. */
final class DefinitionMapper extends TypeMapper {
  private final Map<String, Place> places;
  private final Set<String> topLevelNames;

  /**
   * The parts of records and unions wait here until their types are known, so that a record may
   * hold the very list that holds it.
   */
  private final Deque<Runnable> waiting = new ArrayDeque<>();

  /**
   * @param places where the type for each named schema goes; one without a place is nested in the
   *     first type that uses it
   * @param topLevelNames the simple names that are taken, to which this mapper may add
   */
  DefinitionMapper(NamedSchemas named, Map<String, Place> places, Set<String> topLevelNames) {
    super(named, topLevelNames);
    this.places = places;
    this.topLevelNames = topLevelNames;
  }

  /** The type of a definition, with all of its parts mapped. */
  Mapping mapDefinition(String key) {
    Mapping mapping = define(key, requireNonNull(places.get(key)));
    while (!waiting.isEmpty()) {
      waiting.remove().run();
    }
    return mapping.orNull(named.get(key).declares(JsonType.NULL));
  }

  @Override
  Mapping find(Shape shape, Place place) {
    Optional<String> target = named.targetOf(shape);
    // Define the target even if its type is not used here, so that the types inside it are nested
    // in the target and not in this use.
    Optional<Mapping> shared = target.map(key -> define(key, place));
    return shared.isPresent() && fits(shape, target.get())
        ? shared.get()
        : once(shape, place, shape);
  }

  @Override
  Declaration.OfRecord member(Shape branch, Place place, Declaration.OfUnion union) {
    return named
        .targetOf(branch)
        .filter(key -> fits(branch, key) && !SecretFinder.addsAny(branch, named.get(key)))
        .filter(key -> ObjectRules.isConstant(named.get(key).property(union.tag())))
        .map(key -> declarations.get(define(key, place).type()))
        .filter(Declaration.OfRecord.class::isInstance)
        .map(Declaration.OfRecord.class::cast)
        .orElseGet(() -> record(branch, place, List.of(union.name(), place.name())));
  }

  /**
   * Decides where a union's interface goes. A union of definitions becomes a top-level type,
   * because Java forbids two classes to implement interfaces that are nested in each other.
   */
  @Override
  Place placeOfUnion(Shape union, Place place) {
    if (place.isTop()
        || ObjectRules.objectBranches(union).stream()
            .allMatch(branch -> named.targetOf(branch).isEmpty())) {
      return place;
    }
    String name =
        Identifiers.ofTypes(topLevelNames).type(place.owner() + " " + place.name(), "Type");
    topLevelNames.add(name);
    return Place.of(place.top().peerClass(name));
  }

  @Override
  void complete(Runnable parts) {
    waiting.add(parts);
  }

  @Override
  Map<String, String> constants(List<String> texts, ClassName type) {
    return ConstantNames.of(texts, List.of("TYPE", type.simpleName()));
  }

  private Mapping define(String key, Place use) {
    Shape shape = named.get(key);
    Place place = places.getOrDefault(key, use);
    return named
        .definitionOf(shape)
        .filter(aliased -> fits(shape, aliased))
        .map(aliased -> define(aliased, place))
        .orElseGet(() -> once(shape, place, key));
  }

  /**
   * Whether a reference can use its definition's Java type. It may add rules, such as a maximum,
   * but not properties or anything else that would need another type.
   */
  private boolean fits(Shape use, String key) {
    Shape definition = named.get(key);
    return (Kinds.needsAType(definition) || named.definitionOf(use).isPresent())
        && use.propertyNames().equals(definition.propertyNames())
        && use.tupleLength() == definition.tupleLength()
        && kindsWithin(use).equals(kindsWithin(definition));
  }

  /**
   * A summary of all that decides the Java types of the shape's properties and items, for comparing
   * two shapes.
   */
  private static List<List<Object>> kindsWithin(Shape shape) {
    Stream<Shape> tuple = IntStream.range(0, shape.tupleLength()).mapToObj(shape::item);
    return Stream.of(
            Stream.of(shape), tuple, shape.propertyNames().stream().sorted().map(shape::property))
        .flatMap(parts -> parts)
        .flatMap(
            part -> Stream.of(part, part.item(part.tupleLength()), ObjectRules.otherProperty(part)))
        .skip(1)
        .map(part ->
            List.<Object>of(part.propertyNames(), Kinds.declaredBy(part), part.keyword("format")))
        .toList();
  }
}
