package dev.schemarun.schema.form;

import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.internal.json.Limits;
import dev.schemarun.schema.internal.json.Pointers;
import dev.schemarun.schema.internal.shape.SchemaShape;
import dev.schemarun.schema.internal.wording.KebabCase;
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
  private final Map<String, Parameter> byKebab = new HashMap<>();
  private final List<String> unspellable = new ArrayList<>();

  MemberIndex(Parameter owner) {
    this.owner = owner;
    SchemaShape shape = owner.shape;
    Map<String, Integer> kebabCounts = new HashMap<>();
    List<String> properties = new ArrayList<>();
    for (String property : shape.isObject() ? shape.propertyNames() : Set.<String>of()) {
      if (property.isEmpty() || property.contains("=")) {
        unspellable.add(property);
      } else if (!shape.property(property).possibleValues().isEmpty()) {
        properties.add(property);
        kebabCounts.put(
            KebabCase.of(property), kebabCounts.getOrDefault(KebabCase.of(property), 0) + 1);
      }
    }
    Set<String> required = shape.required();
    for (String property : properties) {
      String kebab = KebabCase.of(property);
      boolean isShared = kebabCounts.getOrDefault(kebab, 0) > 1;
      Parameter member = member(property, isShared ? property : kebab, required.contains(property));
      byProperty.put(property, member);
      if (!isShared) {
        byKebab.put(kebab, member);
      }
    }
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
   * The parameter for a key that the schema does not list, if the object is a map that takes it.
   */
  Optional<Parameter> entry(String key) {
    boolean isEntry = owner.shape.isMap() && !owner.shape.property(key).possibleValues().isEmpty();
    return isEntry ? Optional.of(member(key, key, false)) : Optional.empty();
  }

  private @Nullable Parameter find(String spelling, int depth) {
    Parameter direct = direct(spelling);
    if (direct != null || spelling.isEmpty() || depth >= Limits.NESTING) {
      return direct;
    }
    for (int dot = spelling.indexOf('.'); dot > 0; dot = spelling.indexOf('.', dot + 1)) {
      Parameter parent = direct(spelling.substring(0, dot));

      Parameter nested =
          parent == null ? null : parent.memberIndex().find(spelling.substring(dot + 1), depth + 1);
      if (nested != null) {
        return nested;
      }
    }
    return depth > 0 ? entry(spelling).orElse(null) : null;
  }

  private @Nullable Parameter direct(String spelling) {
    return byProperty.getOrDefault(spelling, byKebab.get(spelling));
  }

  private Parameter member(String property, String spelling, boolean isListedAsRequired) {
    SchemaShape shape = owner.shape.property(property);
    boolean hasStandIn =
        !shape.keyword("default").isMissingNode() || shape.isOnly(JsonType.BOOLEAN);
    return new Parameter(
        Pointers.append(owner.path(), property),
        owner.name().isEmpty() ? spelling : owner.name() + "." + spelling,
        shape,
        isListedAsRequired && !hasStandIn,
        Parameter.Arity.ONE,
        owner.isSecret());
  }
}
