package dev.schemarun.schema.internal.shape;

import java.util.Collection;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/** The values that a schema leaves possible, judging by type, enum and const alone. */
public final class Domain {
  static final Domain ALL = new Domain(EnumSet.allOf(Type.class), Set.of());
  static final Domain NONE = new Domain(EnumSet.noneOf(Type.class), Set.of());

  private final EnumSet<Type> open;
  private final Set<JsonNode> values;
  private final EnumSet<Type> types;

  private Domain(EnumSet<Type> open, Set<JsonNode> values) {
    this.open = open;
    this.values = values;
    this.types = EnumSet.copyOf(open);
    for (JsonNode value : values) {
      types.add(Type.of(value));
    }
  }

  static Domain of(JsonNode schema) {
    Domain domain = ALL;
    JsonNode declared = schema.get("type");
    if (declared != null) {
      Set<String> words = new HashSet<>();
      for (JsonNode word : declared.isArray() ? declared : List.of(declared)) {
        words.add(word.asString(""));
      }
      EnumSet<Type> open = EnumSet.noneOf(Type.class);
      for (String word : words) {
        open.addAll(Type.named(word));
      }
      domain = new Domain(open, Set.of());
    }
    if (schema.path("enum").isArray()) {
      domain = domain.and(only(schema.get("enum").values()));
    }
    return schema.has("const") ? domain.and(only(List.of(schema.get("const")))) : domain;
  }

  /** Whether some value of the type is possible. */
  public boolean has(Type type) {
    return types.contains(type);
  }

  /** Whether values of the type are possible beyond those that are listed. */
  public boolean isOpen(Type type) {
    return open.contains(type);
  }

  /** Whether it has strings, numbers or objects beyond the values that it lists. */
  public boolean goesBeyondItsValues() {
    return isOpen(Type.STRING) || isOpen(Type.INTEGER) || isOpen(Type.OBJECT);
  }

  /** Whether the type is possible, and no other but null. */
  public boolean isOnly(Type type) {
    return has(type) && types.size() == (has(Type.NULL) && type != Type.NULL ? 2 : 1);
  }

  /** Whether the type is possible because the schema names it, not because it names none. */
  public boolean names(Type type) {
    return has(type) && !isAll();
  }

  public boolean isAll() {
    return open.size() == ALL.open.size();
  }

  public boolean isEmpty() {
    return types.isEmpty();
  }

  /** Whether every possible value can be one word without being JSON. */
  public boolean isScalar() {
    return !isEmpty() && !has(Type.OBJECT) && !has(Type.ARRAY);
  }

  /** The values listed by enum and const, in the schema's order. */
  public Set<JsonNode> values() {
    return values;
  }

  Domain orNull() {
    return or(new Domain(EnumSet.of(Type.NULL), Set.of()));
  }

  Domain and(Domain other) {
    EnumSet<Type> both = EnumSet.copyOf(open);
    both.retainAll(other.open);
    Set<JsonNode> kept = new LinkedHashSet<>();
    for (Domain side : List.of(this, other)) {
      for (JsonNode value : side.values) {
        if (admits(value) && other.admits(value)) {
          kept.add(value);
        }
      }
    }
    return new Domain(both, kept);
  }

  Domain or(Domain other) {
    return union(List.of(this, other));
  }

  static Domain union(List<Domain> domains) {
    EnumSet<Type> open = EnumSet.noneOf(Type.class);
    Set<JsonNode> values = new LinkedHashSet<>();
    for (Domain domain : domains) {
      open.addAll(domain.open);
      values.addAll(domain.values);
    }
    return new Domain(open, values);
  }

  private boolean admits(JsonNode value) {
    return open.contains(Type.of(value)) || values.contains(value);
  }

  private static Domain only(Collection<JsonNode> values) {
    return new Domain(EnumSet.noneOf(Type.class), new LinkedHashSet<>(values));
  }
}
