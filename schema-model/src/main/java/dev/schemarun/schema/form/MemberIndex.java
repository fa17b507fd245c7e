package dev.schemarun.schema.form;

import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.internal.json.Limits;
import dev.schemarun.schema.internal.json.Pointers;
import dev.schemarun.schema.internal.shape.SchemaShape;
import dev.schemarun.schema.internal.support.KebabCase;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An object's properties as parameters, and the spellings that they answer to. */
final class MemberIndex {
  private final Parameter owner;
  private final Map<String, Parameter> byProperty = new LinkedHashMap<>();
  private final Map<String, Parameter> byFlagName = new HashMap<>();
  private final List<String> unspellable = new ArrayList<>();
  private volatile @Nullable Map<String, String> groups;

  MemberIndex(Parameter owner) {
    this.owner = owner;
    SchemaShape shape = owner.shape;
    Map<String, Integer> nameCounts = new HashMap<>();
    List<String> properties = new ArrayList<>();
    for (String property : shape.isObject() ? shape.propertyNames() : Set.<String>of()) {
      String flagName = flagNameOf(property);
      if (flagName.isEmpty() || flagName.contains("=")) {
        unspellable.add(property);
      } else if (!shape.property(property).possibleValues().isEmpty()) {
        properties.add(property);
        nameCounts.put(flagName, nameCounts.getOrDefault(flagName, 0) + 1);
      }
    }
    Set<String> required = shape.required();
    for (String property : properties) {
      String flagName = flagNameOf(property);
      boolean isShared = nameCounts.getOrDefault(flagName, 0) > 1;
      Parameter member =
          member(property, isShared ? property : flagName, required.contains(property));
      byProperty.put(property, member);
      if (!isShared) {
        byFlagName.put(flagName, member);
      }
    }
  }

  private String flagNameOf(String property) {
    String chosen = owner.shape.property(property).annotation("x-cli").path("name").stringValue("");
    return chosen.isEmpty() ? KebabCase.of(property) : chosen;
  }

  Collection<Parameter> all() {
    return byProperty.values();
  }

  Optional<Parameter> of(String property) {
    return Optional.ofNullable(byProperty.get(property));
  }

  /** Properties whose names cannot stand before an equals sign, so only JSON can supply them. */
  List<String> unspellable() {
    return unspellable;
  }

  /** The parameter for a spelling such as db.tls.verify-peer. A name with dots in it wins. */
  Optional<Parameter> find(String spelling) {
    return Optional.ofNullable(find(spelling, 0));
  }

  /**
   * The parameter for a key that the schema does not list, if the object is a map or says
   * "additionalProperties": true. In any other object, an unlisted key is most likely a typo.
   */
  Optional<Parameter> entry(String key) {
    SchemaShape shape = owner.shape;
    boolean isOpen =
        shape.isMap()
            || shape.annotation("additionalProperties").booleanValue(false)
            || (shape.possibleValues().isAll() && !shape.isObject() && !shape.isArray());
    return isOpen && !key.isEmpty() && !shape.property(key).possibleValues().isEmpty()
        ? Optional.of(member(key, key, false))
        : Optional.empty();
  }

  /** The title of the allOf branch that declares the property; empty if there is none. */
  String groupOf(String property) {
    Map<String, String> titles = groups;
    if (titles == null) {
      titles = owner.shape.groupTitles();
      groups = titles;
    }
    return titles.getOrDefault(property, "");
  }

  /**
   * Finds the parameter for a spelling. A declared property wins over a key of a map. At the root
   * only declared properties count, so that an unknown flag is an error.
   */
  private @Nullable Parameter find(String spelling, int depth) {
    Parameter found = direct(spelling);
    if (found != null || spelling.isEmpty() || depth >= Limits.NESTING) {
      return found;
    }
    for (int end = endOfName(spelling, 1);
        found == null && end > 0;
        end = endOfName(spelling, end + 1)) {
      Parameter parent = direct(spelling.substring(0, end));
      found = parent == null ? null : below(parent, spelling.substring(end), depth);
    }
    return found != null || depth == 0 ? found : inEntry(spelling, depth);
  }

  /**
   * Finds a parameter under a key of this map. The key ends at the first dot after which the rest
   * names something inside the entry. If the entries are scalars nothing is inside them, so the
   * whole spelling is the key.
   */
  private @Nullable Parameter inEntry(String spelling, int depth) {
    if (spelling.startsWith(".") || spelling.endsWith(".") || spelling.contains("..")) {
      return entry(spelling).filter(entry -> entry.shape.possibleValues().isScalar()).orElse(null);
    }
    for (int end = endOfName(spelling, 1); end > 0; end = endOfName(spelling, end + 1)) {
      Parameter entry = entry(spelling.substring(0, end)).orElse(null);
      Parameter found = entry == null ? null : below(entry, spelling.substring(end), depth);
      if (found != null) {
        return found;
      }
      if (entry != null && entry.shape.isMap()) {
        break;
      }
    }
    return entry(spelling).orElse(null);
  }

  /**
   * Finds the part of the parent that the rest of a spelling names. The rest starts with a dot, or
   * with an index in brackets.
   */
  private static @Nullable Parameter below(Parameter parent, String rest, int depth) {
    if (rest.isEmpty() || rest.startsWith(".")) {
      return rest.isEmpty() ? parent : parent.memberIndex().find(rest.substring(1), depth + 1);
    }
    String step =
        rest.startsWith("[") && rest.contains("]") ? rest.substring(1, rest.indexOf(']')) : "";
    int index = Pointers.index(step);
    if (index < 0 || depth >= Limits.NESTING || !parent.shape.allows(JsonType.ARRAY)) {
      return null;
    }
    Parameter item =
        new Parameter(
            Pointers.append(parent.path(), step),
            parent.name() + "[" + step + "]",
            parent.shape.item(index),
            false,
            Parameter.Arity.ONE,
            parent,
            true);
    return below(item, rest.substring(step.length() + 2), depth + 1);
  }

  private static int endOfName(String spelling, int from) {
    for (int i = from; i < spelling.length(); i++) {
      if (spelling.charAt(i) == '.' || spelling.charAt(i) == '[') {
        return i;
      }
    }
    return -1;
  }

  private @Nullable Parameter direct(String spelling) {
    return byProperty.getOrDefault(spelling, byFlagName.get(spelling));
  }

  private Parameter member(String property, String spelling, boolean isListedAsRequired) {
    SchemaShape shape = owner.shape.property(property);
    boolean hasStandIn =
        !shape.keyword("default").isMissingNode()
            || (shape.isOnly(JsonType.BOOLEAN) && shape.fillsDefaults());
    return new Parameter(
        Pointers.append(owner.path(), property),
        owner.name().isEmpty() ? spelling : owner.name() + "." + spelling,
        shape,
        isListedAsRequired && !hasStandIn,
        Parameter.Arity.ONE,
        owner,
        false);
  }
}
