package dev.schemarun.schema.internal.shape;

import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.JsonType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/** The values that a schema leaves possible, judging by type, enum and const alone. */
public final class PossibleValues {
  static final PossibleValues ALL = new PossibleValues(EnumSet.allOf(JsonType.class), Set.of());

  private final EnumSet<JsonType> open;
  private final Set<JsonNode> values;
  private final EnumSet<JsonType> types;

  private PossibleValues(EnumSet<JsonType> open, Set<JsonNode> values) {
    this.open = open;
    this.values = values;
    this.types = EnumSet.copyOf(open);
    for (JsonNode value : values) {
      types.add(JsonType.of(value));
    }
  }

  static PossibleValues of(JsonNode schema) {
    PossibleValues possible = ALL;
    JsonNode declared = schema.get("type");
    if (declared != null) {
      Set<String> words = new HashSet<>();
      for (JsonNode word : declared.isArray() ? declared : List.of(declared)) {
        words.add(word.asString(""));
      }
      EnumSet<JsonType> open = EnumSet.noneOf(JsonType.class);
      for (String word : words) {
        open.addAll(typesNamed(word));
      }
      possible = new PossibleValues(open, Set.of());
    }
    if (schema.path("enum").isArray()) {
      possible = possible.and(only(schema.get("enum").values()));
    }
    return schema.has("const") ? possible.and(only(List.of(schema.get("const")))) : possible;
  }

  /** Whether some value of the type is possible. */
  public boolean has(JsonType type) {
    return types.contains(type);
  }

  /** Whether values of the type are possible beyond those that are listed. */
  public boolean isOpen(JsonType type) {
    return open.contains(type);
  }

  /** Whether the type is possible, and no other but null. */
  public boolean isOnly(JsonType type) {
    return has(type) && types.size() == (has(JsonType.NULL) && type != JsonType.NULL ? 2 : 1);
  }

  /** Whether the type is possible because the schema names it, not because it names none. */
  public boolean names(JsonType type) {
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
    return !isEmpty() && !has(JsonType.OBJECT) && !has(JsonType.ARRAY);
  }

  /** The values listed by enum and const, in the schema's order. */
  public Set<JsonNode> values() {
    return values;
  }

  PossibleValues orNull() {
    return union(List.of(this, new PossibleValues(EnumSet.of(JsonType.NULL), Set.of())));
  }

  PossibleValues and(PossibleValues other) {
    EnumSet<JsonType> both = EnumSet.copyOf(open);
    both.retainAll(other.open);
    Set<JsonNode> kept = new LinkedHashSet<>();
    for (PossibleValues side : List.of(this, other)) {
      for (JsonNode value : side.values) {
        if (admits(value) && other.admits(value)) {
          kept.add(value);
        }
      }
    }
    return new PossibleValues(both, kept);
  }

  static PossibleValues union(List<PossibleValues> possibles) {
    EnumSet<JsonType> open = EnumSet.noneOf(JsonType.class);
    Set<JsonNode> values = new LinkedHashSet<>();
    for (PossibleValues possible : possibles) {
      open.addAll(possible.open);
      values.addAll(possible.values);
    }
    return new PossibleValues(open, values);
  }

  /** Whether the value is of a possible type, or is listed. */
  public boolean admits(JsonNode value) {
    return open.contains(JsonType.of(value)) || values.contains(value);
  }

  private static PossibleValues only(Collection<JsonNode> values) {
    return new PossibleValues(EnumSet.noneOf(JsonType.class), new LinkedHashSet<>(values));
  }

  /** What a word in the type keyword stands for. networknt also knows draft 3's "any". */
  private static Set<JsonType> typesNamed(String word) {
    List<String> words = new ArrayList<>();
    for (JsonType type : JsonType.values()) {
      if (type.word().equals(word)) {
        return type == JsonType.NUMBER
            ? EnumSet.of(JsonType.INTEGER, JsonType.NUMBER)
            : EnumSet.of(type);
      }
      words.add(type.word());
    }
    if (word.equals("any")) {
      return EnumSet.allOf(JsonType.class);
    }
    throw new BrokenSchemaException(
        "the schema has the type '" + word + "', which is not one of " + String.join(", ", words));
  }
}
