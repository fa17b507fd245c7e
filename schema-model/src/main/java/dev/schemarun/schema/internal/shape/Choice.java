package dev.schemarun.schema.internal.shape;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import dev.schemarun.schema.internal.validation.Violation;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A union of branches, or a conditional: two branches, and a condition that picks the first. */
public final class Choice extends Shape {
  private final @Nullable Condition condition;

  /** The shape describes when the test passes. */
  record Condition(Shape shape, Predicate<JsonNode> test) {}

  Choice(Shapes shapes, List<Shape> branches, @Nullable Condition condition) {
    super(shapes, branches);
    this.condition = condition;
  }

  public List<Shape> branches() {
    return inner;
  }

  public Optional<Shape> condition() {
    return Optional.ofNullable(condition).map(Condition::shape);
  }

  /**
   * The branch that fits best, the first among equals.
   *
   * @param valueFor the value as it would be if the given branch were taken
   */
  public Shape pick(Function<Shape, JsonNode> valueFor) {
    if (condition != null) {
      return inner.get(condition.test.test(valueFor.apply(condition.shape)) ? 0 : 1);
    }
    Shape best = this;
    int least = Integer.MAX_VALUE;
    for (int i = 0; i < inner.size() && least > 0; i++) {
      Shape branch = inner.get(i);
      int distance = Violation.distance(branch.violations(valueFor.apply(branch)), 0);
      if (distance < least) {
        best = branch;
        least = distance;
      }
    }
    return inner.isEmpty() ? shapes.anything : best;
  }

  @Override
  public List<Violation> violations(JsonNode value) {
    return inner.isEmpty()
        ? List.of(new Violation(List.of(), "false", NODES.absent(), value))
        : pick(branch -> value).violations(value);
  }

  @Override
  public JsonNode keyword(String name) {
    JsonNode agreed = null;
    for (Shape branch : inner) {
      if (!branch.isUnmentioned() && !branch.domain().isOnly(Type.NULL)) {
        JsonNode value = branch.keyword(name);
        if (agreed != null && !agreed.equals(value)) {
          return NODES.absent();
        }
        agreed = value;
      }
    }
    return agreed == null ? NODES.absent() : agreed;
  }

  @Override
  public Set<String> required() {
    Set<String> common = null;
    for (Shape branch : inner) {
      if (branch.certainDomain().has(Type.OBJECT)) {
        if (common == null) {
          common = branch.required();
        } else {
          common.retainAll(branch.required());
        }
      }
    }
    return common == null ? new LinkedHashSet<>() : common;
  }

  @Override
  public List<Choice> choices() {
    return inner.isEmpty() ? List.of() : List.of(this);
  }

  @Override
  public Shape settledPart() {
    return inner.isEmpty() ? this : shapes.anything;
  }

  boolean isPartial() {
    return inner.contains(shapes.anything);
  }

  @Override
  Domain findCertain() {
    List<Domain> domains = new ArrayList<>();
    for (Shape branch : inner) {
      domains.add(branch.certainDomain());
    }
    return Domain.union(domains);
  }

  @Override
  Domain findLikely() {
    List<Domain> domains =
        inner.stream().filter(b -> !b.isUnmentioned()).map(Shape::domain).toList();
    return domains.isEmpty() ? Domain.ALL : Domain.union(domains);
  }

  @Override
  Shape findChild(Object key) {
    Type container = key instanceof Integer ? Type.ARRAY : Type.OBJECT;
    List<Shape> children = new ArrayList<>();
    for (Shape branch : inner) {
      if (branch.certainDomain().has(container)) {
        children.add(branch.childAt(key));
      }
    }
    return shapes.anyOf(children);
  }
}
