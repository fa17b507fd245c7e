package dev.schemarun.schema.internal.shape;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import dev.schemarun.schema.internal.document.BrokenSchemaException;
import dev.schemarun.schema.internal.json.Limits;
import dev.schemarun.schema.internal.json.Pointers;
import dev.schemarun.schema.internal.validation.Violation;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Everything that a schema says about one value: its own {@link Rules}, {@link AllOf} several
 * shapes, or a {@link Choice} between them. Shapes describe; networknt judges. They are shared,
 * compared by identity, and safe for many threads.
 */
public abstract sealed class Shape permits Rules, AllOf, Choice {
  /** An index past the end of any tuple. */
  public static final int REST = Integer.MAX_VALUE;

  final Shapes shapes;
  final List<Shape> inner;
  final int size;
  private final Map<Object, Shape> children = new ConcurrentHashMap<>();
  private volatile @Nullable Domain certain;
  private volatile @Nullable Domain likely;
  private volatile @Nullable Set<String> names;
  private volatile @Nullable List<JsonNode> schemas;

  Shape(Shapes shapes, List<Shape> inner) {
    this.shapes = shapes;
    this.inner = inner;
    long total = 1;
    for (Shape shape : inner) {
      total += shape.size;
    }
    // Bounding the unfolded size here is what lets every walk below be a plain recursion.
    if (total > Limits.BRANCHES) {
      throw new BrokenSchemaException(
          "unions unfold past the limit of " + Limits.BRANCHES + " branches");
    }
    this.size = (int) total;
  }

  /** What networknt finds wrong with the value. */
  public abstract List<Violation> violations(JsonNode value);

  public boolean accepts(JsonNode value) {
    return violations(value).isEmpty();
  }

  /** The keyword's value, if the branches that matter agree on it; else a missing node. */
  public abstract JsonNode keyword(String name);

  /** The properties that are required whichever branch is taken. */
  public abstract Set<String> required();

  /** The values that no branch rules out. */
  public final Domain certainDomain() {
    Domain domain = certain;
    if (domain == null) {
      domain = findCertain();
      certain = domain;
    }
    return domain;
  }

  /** The values meant: a branch that never mentions a property has no say in its type. */
  public final Domain domain() {
    Domain domain = likely;
    if (domain == null) {
      domain = certainDomain().isAll() ? findLikely() : certainDomain();
      likely = domain;
    }
    return domain;
  }

  /** The keyword's value in the first branch that has it; else a missing node. */
  public final JsonNode annotation(String name) {
    for (JsonNode schema : schemas()) {
      if (schema.has(name)) {
        return schema.get(name);
      }
    }
    return NODES.absent();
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
      if (schema.path("writeOnly").booleanValue(false)
          || schema.path("format").asString("").equals("password")) {
        return true;
      }
    }
    return false;
  }

  /** Whether the value is an object, by its type or, lacking one, by the keywords used. */
  public final boolean isObject() {
    return domain().isAll()
        ? !propertyNames().isEmpty()
            || mentions("properties")
            || mentions("additionalProperties")
            || mentions("patternProperties")
        : domain().has(Type.OBJECT);
  }

  /** Whether the value is an array, by its type or, lacking one, by the keywords used. */
  public final boolean isArray() {
    return domain().isAll()
        ? mentions("items") || mentions("prefixItems")
        : domain().has(Type.ARRAY);
  }

  /** Whether the value is an object whose keys are the caller's to choose. */
  public final boolean isMap() {
    JsonNode others = annotation("additionalProperties");
    return isObject()
        && (others.isObject()
            || mentions("patternProperties")
            || (propertyNames().isEmpty() && others.booleanValue(true) && !mentions("properties")));
  }

  /** The properties that any branch declares or requires, in the schema's order. */
  public final Set<String> propertyNames() {
    Set<String> found = names;
    if (found == null) {
      found = new LinkedHashSet<>();
      for (JsonNode schema : schemas()) {
        found.addAll(schema.path("properties").propertyNames());
      }
      for (JsonNode schema : schemas()) {
        found.addAll(Rules.requiredBy(schema));
      }
      names = found;
    }
    return found;
  }

  /** The number of items that have a schema of their own. */
  public final int tupleLength() {
    int length = 0;
    for (JsonNode schema : schemas()) {
      length = Math.max(length, Rules.tupleOf(schema).size());
    }
    return length;
  }

  public final Shape property(String name) {
    // Keys of a map come from callers, so remembering them would be a leak.
    return propertyNames().contains(name) ? remembered(name) : findChild(name);
  }

  public final Shape item(int index) {
    return remembered(index < tupleLength() ? index : REST);
  }

  /** The shape of the property or item that the step names in the given value. */
  public final Shape child(JsonNode container, String step) {
    return container.isArray() ? item(Math.max(0, Pointers.index(step))) : property(step);
  }

  /** The unions and conditionals that are open at this level. */
  public List<Choice> choices() {
    return List.of();
  }

  /** This shape without its choices. */
  public Shape settledPart() {
    return this;
  }

  public final Shape and(Shape other) {
    return shapes.allOf(List.of(this, other));
  }

  /** Whether this is the shape of a value that the schema never mentions. */
  public final boolean isUnmentioned() {
    return this == shapes.anything;
  }

  abstract Domain findCertain();

  abstract Domain findLikely();

  /** The key is a property's name or an item's index. */
  abstract Shape findChild(Object key);

  final Shape childAt(Object key) {
    return key instanceof Integer index ? item(index) : property((String) key);
  }

  /** The schema objects of every branch. */
  List<JsonNode> schemas() {
    List<JsonNode> found = schemas;
    if (found == null) {
      found = new ArrayList<>();
      for (Shape shape : inner) {
        found.addAll(shape.schemas());
      }
      schemas = found;
    }
    return found;
  }

  private Shape remembered(Object key) {
    Shape child = children.get(key);
    if (child == null) {
      child = findChild(key);
      children.put(key, child);
    }
    return child;
  }
}
