package dev.schemarun.schema.internal.shape;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import dev.schemarun.schema.internal.validation.Violation;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Shapes that all apply: a schema with its references and allOf, or a property declared twice. */
final class AllOf extends SchemaShape {
  private final @Nullable JsonNode schema;

  /**
   * If the members all come from one schema of the document, pass that schema, and it is validated
   * in their place.
   */
  AllOf(Shapes shapes, List<SchemaShape> members, @Nullable JsonNode schema) {
    super(shapes, members);
    this.schema = schema;
  }

  @Override
  public List<Violation> violations(JsonNode value) {
    if (schema != null) {
      return shapes.validator().check(schema, value);
    }
    List<Violation> all = new ArrayList<>();
    for (SchemaShape member : inner) {
      all.addAll(member.violations(value));
    }
    return all;
  }

  @Override
  public JsonNode keyword(String name) {
    for (SchemaShape member : inner) {
      // If only some branches of a union mention a value that has a type of its own, their keywords
      // do not apply to it in general.
      boolean isPartial =
          member instanceof Choice choice && choice.isPartial() && !certainValues().isAll();
      JsonNode value = isPartial ? NODES.absent() : member.keyword(name);
      if (!value.isMissingNode()) {
        return value;
      }
    }
    return NODES.absent();
  }

  @Override
  public Set<String> required() {
    Set<String> names = new LinkedHashSet<>();
    for (SchemaShape member : inner) {
      names.addAll(member.required());
    }
    return names;
  }

  @Override
  public List<Choice> choices() {
    List<Choice> choices = new ArrayList<>();
    for (SchemaShape member : inner) {
      choices.addAll(member.choices());
    }
    return choices;
  }

  @Override
  public SchemaShape settledPart() {
    if (choices().isEmpty()) {
      return this;
    }
    return shapes.allOf(inner.stream().map(SchemaShape::settledPart).toList());
  }

  @Override
  boolean alwaysHas(String keyword) {
    for (SchemaShape member : inner) {
      if (member.alwaysHas(keyword)) {
        return true;
      }
    }
    return false;
  }

  @Override
  PossibleValues findCertain() {
    PossibleValues possible = PossibleValues.ALL;
    for (SchemaShape member : inner) {
      possible = possible.and(member.certainValues());
    }
    return schema != null && schema.path("nullable").booleanValue(false)
        ? possible.orNull()
        : possible;
  }

  @Override
  PossibleValues findLikely() {
    List<PossibleValues> hints = new ArrayList<>();
    for (SchemaShape member : inner) {
      if (!member.possibleValues().isAll()) {
        hints.add(member.possibleValues());
      }
    }
    return hints.isEmpty() ? PossibleValues.ALL : PossibleValues.union(hints);
  }

  @Override
  SchemaShape findChild(Object key) {
    return shapes.allOf(innerChildrenAt(key));
  }
}
