package dev.schemarun.schema.internal.shape;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.Shape;
import dev.schemarun.schema.internal.json.Limits;
import dev.schemarun.schema.internal.json.Pointers;
import dev.schemarun.schema.internal.validation.Violation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A {@link Shape} is one of three things: a schema's {@link OwnKeywords}, {@link AllOf} several
 * shapes, or a {@link Choice} between them. Shapes only describe a value, and networknt validates
 * it. They are shared, compared by identity, and safe for many threads.
 */
public abstract sealed class SchemaShape implements Shape permits OwnKeywords, AllOf, Choice {
  /** An index past the end of any tuple. */
  public static final int REST = Integer.MAX_VALUE;

  private static final int MOST_ASKED_IN_TURN = 16;

  final Shapes shapes;
  final List<SchemaShape> inner;
  final int size;
  private final Map<Object, SchemaShape> children = new ConcurrentHashMap<>();
  private volatile @Nullable PossibleValues certain;
  private volatile @Nullable PossibleValues likely;
  private volatile @Nullable Set<String> names;
  private volatile @Nullable List<JsonNode> schemas;
  private volatile @Nullable PropertyIndex index;

  SchemaShape(Shapes shapes, List<SchemaShape> inner) {
    this.shapes = shapes;
    this.inner = inner;
    long total = 0;
    for (SchemaShape shape : inner) {
      total += shape.size;
    }
    // The size counts the branches of unions, and a schema's own keywords add none.
    total = this instanceof OwnKeywords ? 0 : Math.max(1, total);
    // With the number of branches bounded here, the other methods can use plain recursion.
    if (total > Limits.BRANCHES) {
      throw new BrokenSchemaException(
          "unions unfold past the limit of " + Limits.BRANCHES + " branches");
    }
    this.size = (int) total;
  }

  /** What networknt finds wrong with the value. */
  public abstract List<Violation> violations(JsonNode value);

  @Override
  public boolean accepts(JsonNode value) {
    return violations(value).isEmpty();
  }

  @Override
  public final boolean allows(JsonType type) {
    return possibleValues().has(type);
  }

  @Override
  public final boolean declares(JsonType type) {
    return possibleValues().names(type);
  }

  @Override
  public final boolean isOnly(JsonType type) {
    return possibleValues().isOnly(type);
  }

  @Override
  public final boolean isOpen(JsonType type) {
    return possibleValues().isOpen(type);
  }

  @Override
  public final Set<JsonNode> values() {
    return Collections.unmodifiableSet(possibleValues().values());
  }

  @Override
  public final JsonNode defaultValue() {
    return alwaysHas("default") ? Defaults.of(this) : NODES.absent();
  }

  @Override
  public final boolean hasSecretIn(JsonNode value) {
    return isSecret() || !SecretMasker.mask(this, value).equals(value);
  }

  /** The values that are valid in at least one branch, judging by type, enum and const. */
  public final PossibleValues certainValues() {
    PossibleValues possible = certain;
    if (possible == null) {
      possible = findCertain();
      certain = possible;
    }
    return possible;
  }

  /**
   * The values that the author most likely meant. It differs from {@link #certainValues} in a union
   * where some branch never mentions this property: that branch allows anything, and is ignored
   * here.
   */
  public final PossibleValues possibleValues() {
    PossibleValues possible = likely;
    if (possible == null) {
      possible = certainValues().isAll() ? findLikely() : certainValues();
      likely = possible;
    }
    return possible;
  }

  @Override
  public final JsonNode annotation(String name) {
    for (JsonNode schema : schemas()) {
      if (schema.has(name)) {
        return schema.get(name);
      }
    }
    return NODES.absent();
  }

  /** If this is false, a default is only an annotation, and {@link #keyword} does not give it. */
  public boolean fillsDefaults() {
    return shapes.fillsDefaults;
  }

  /** Its description, else its title; empty if it has neither. */
  public final String description() {
    return annotation("description").asString(annotation("title").asString(""));
  }

  public final boolean mentions(String keyword) {
    return !annotation(keyword).isMissingNode();
  }

  /** Whether any branch marks the value as one that must never be echoed. */
  public final boolean isSecret() {
    for (JsonNode schema : schemas()) {
      if (marksSecret(schema)) {
        return true;
      }
    }
    return false;
  }

  static boolean marksSecret(JsonNode schema) {
    return schema.path("writeOnly").booleanValue(false)
        || schema.path("airbyte_secret").booleanValue(false)
        || schema.path("format").asString("").equals("password");
  }

  @Override
  public final boolean isObject() {
    return possibleValues().isAll()
        ? !propertyNames().isEmpty()
            || mentions("properties")
            || mentions("additionalProperties")
            || mentions("patternProperties")
        : possibleValues().has(JsonType.OBJECT);
  }

  @Override
  public final boolean isArray() {
    return possibleValues().isAll()
        ? mentions("items") || mentions("prefixItems")
        : possibleValues().has(JsonType.ARRAY);
  }

  @Override
  public final boolean isMap() {
    JsonNode others = annotation("additionalProperties");
    return isObject()
        && (others.isObject()
            || mentions("patternProperties")
            || (propertyNames().isEmpty() && others.booleanValue(true) && !mentions("properties")));
  }

  @Override
  public final Set<String> propertyNames() {
    Set<String> found = names;
    if (found == null) {
      found = new LinkedHashSet<>();
      for (JsonNode schema : schemas()) {
        found.addAll(schema.path("properties").propertyNames());
      }
      for (JsonNode schema : schemas()) {
        found.addAll(OwnKeywords.requiredBy(schema));
      }
      found = Collections.unmodifiableSet(found);
      names = found;
    }
    return found;
  }

  @Override
  public final int tupleLength() {
    int length = 0;
    for (JsonNode schema : schemas()) {
      length = Math.max(length, OwnKeywords.tupleOf(schema).size());
    }
    return length;
  }

  @Override
  public final SchemaShape property(String name) {
    // Only declared properties are cached. A map's keys come from callers, so caching them would
    // leak memory.
    return propertyNames().contains(name) ? remembered(name) : findChild(name);
  }

  @Override
  public final SchemaShape item(int index) {
    return remembered(index < tupleLength() ? index : REST);
  }

  /** Whether the value, or anything that it could hold, is a secret. */
  public final boolean mayHoldSecret() {
    return shapes.reachesSecret(schemas());
  }

  /** The titles of its allOf branches, by the properties that each declares. */
  public final Map<String, String> groupTitles() {
    Map<String, String> titles = new HashMap<>();
    for (JsonNode branch : annotation("allOf")) {
      SchemaShape group = shapes.of(branch);
      String title = group.settledPart().annotation("title").asString("").strip();
      for (String name : title.isEmpty() ? Set.<String>of() : group.propertyNames()) {
        titles.putIfAbsent(name, title);
      }
    }
    return titles;
  }

  /** The shape of the property or item that the step names in the given value. */
  public final SchemaShape child(JsonNode container, String step) {
    return container.isArray() ? item(Math.max(0, Pointers.index(step))) : property(step);
  }

  @Override
  public final List<Shape> branches() {
    List<Choice> unions =
        choices().stream().filter(choice -> choice.condition().isEmpty()).toList();
    List<Shape> branches = new ArrayList<>();
    for (SchemaShape alternative :
        unions.size() == 1 ? unions.get(0).alternatives() : List.<SchemaShape>of()) {
      SchemaShape branch = alternative.and(settledPart());
      List<Shape> nested = branch.branches();
      branches.addAll(
          nested.isEmpty() || !alternative.settledPart().propertyNames().isEmpty()
              ? List.of(branch)
              : nested);
    }
    return branches;
  }

  /**
   * The unions and conditionals that apply to this value itself, and whose branch has not been
   * picked yet.
   */
  public List<Choice> choices() {
    return List.of();
  }

  /** The part of this shape that applies whichever branches are picked. */
  public SchemaShape settledPart() {
    return this;
  }

  public final SchemaShape and(SchemaShape other) {
    return and(List.of(other));
  }

  public final SchemaShape and(List<SchemaShape> others) {
    List<SchemaShape> all = new ArrayList<>(List.of(this));
    all.addAll(others);
    return shapes.allOf(all);
  }

  /** Whether this is the shape of a value that the schema never mentions. */
  public final boolean isUnmentioned() {
    return this == shapes.anything;
  }

  /**
   * Whether the keyword is present whichever branches are picked. A branch that allows only null is
   * ignored.
   */
  abstract boolean alwaysHas(String keyword);

  abstract PossibleValues findCertain();

  abstract PossibleValues findLikely();

  /**
   * Works out the shape of a property, if the key is a String, or of an item, if it is an Integer.
   */
  abstract SchemaShape findChild(Object key);

  final SchemaShape childAt(Object key) {
    return key instanceof Integer index ? item(index) : property((String) key);
  }

  /**
   * The shapes that the inner shapes give a property or item. In a union, branches that cannot be
   * an object (or an array, for an item) are skipped.
   */
  final List<SchemaShape> innerChildrenAt(Object key) {
    boolean isIndexed = key instanceof String && inner.size() > MOST_ASKED_IN_TURN;
    PropertyIndex known = isIndexed ? index : null;
    if (known != null) {
      return known.childrenAt((String) key);
    }
    List<SchemaShape> asked = new ArrayList<>();
    for (SchemaShape shape : inner) {
      if (!(this instanceof Choice)
          || shape.certainValues().has(key instanceof Integer ? JsonType.ARRAY : JsonType.OBJECT)) {
        asked.add(shape);
      }
    }
    if (isIndexed) {
      known = new PropertyIndex(asked);
      index = known;
      return known.childrenAt((String) key);
    }
    for (int i = 0; i < asked.size(); i++) {
      asked.set(i, asked.get(i).childAt(key));
    }
    return asked;
  }

  /** The schema objects of every branch. */
  List<JsonNode> schemas() {
    List<JsonNode> found = schemas;
    if (found == null) {
      found = new ArrayList<>();
      for (SchemaShape shape : inner) {
        found.addAll(shape.schemas());
      }
      schemas = found;
    }
    return found;
  }

  private SchemaShape remembered(Object key) {
    SchemaShape child = children.get(key);
    if (child == null) {
      child = findChild(key);
      children.put(key, child);
    }
    return child;
  }
}
