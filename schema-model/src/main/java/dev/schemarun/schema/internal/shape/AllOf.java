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
final class AllOf extends Shape {
  private final @Nullable JsonNode schema;

  /** If the members all come from one schema of the document, that schema is judged for them. */
  AllOf(Shapes shapes, List<Shape> members, @Nullable JsonNode schema) {
    super(shapes, members);
    this.schema = schema;
  }

  @Override
  public List<Violation> violations(JsonNode value) {
    if (schema != null) {
      return shapes.validator().check(schema, value);
    }
    List<Violation> all = new ArrayList<>();
    for (Shape member : inner) {
      all.addAll(member.violations(value));
    }
    return all;
  }

  @Override
  public JsonNode keyword(String name) {
    for (Shape member : inner) {
      // What only some branches add to a value that is typed anyway holds only for those.
      boolean isPartial =
          member instanceof Choice choice && choice.isPartial() && !certainDomain().isAll();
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
    for (Shape member : inner) {
      names.addAll(member.required());
    }
    return names;
  }

  @Override
  public List<Choice> choices() {
    List<Choice> choices = new ArrayList<>();
    for (Shape member : inner) {
      choices.addAll(member.choices());
    }
    return choices;
  }

  @Override
  public Shape settledPart() {
    if (choices().isEmpty()) {
      return this;
    }
    return shapes.allOf(inner.stream().map(Shape::settledPart).toList());
  }

  @Override
  Domain findCertain() {
    Domain domain = Domain.ALL;
    for (Shape member : inner) {
      domain = domain.and(member.certainDomain());
    }
    return schema != null && schema.path("nullable").booleanValue(false) ? domain.orNull() : domain;
  }

  @Override
  Domain findLikely() {
    List<Domain> hints = new ArrayList<>();
    for (Shape member : inner) {
      if (!member.domain().isAll()) {
        hints.add(member.domain());
      }
    }
    return hints.isEmpty() ? Domain.ALL : Domain.union(hints);
  }

  @Override
  Shape findChild(Object key) {
    List<Shape> children = new ArrayList<>();
    for (Shape member : inner) {
      children.add(member.childAt(key));
    }
    return shapes.allOf(children);
  }
}
