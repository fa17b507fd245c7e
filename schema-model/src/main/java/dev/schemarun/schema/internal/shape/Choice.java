package dev.schemarun.schema.internal.shape;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import dev.schemarun.schema.JsonType;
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
public final class Choice extends SchemaShape {
  private final @Nullable Condition condition;
  private final boolean isPartial;

  /**
   * The "if" of a conditional: a test for values, and a shape that describes the values that pass
   * it.
   */
  record Condition(SchemaShape shape, Predicate<JsonNode> test) {}

  Choice(Shapes shapes, List<SchemaShape> branches, @Nullable Condition condition) {
    super(shapes, branches);
    this.condition = condition;
    this.isPartial = branches.contains(shapes.anything);
  }

  public List<SchemaShape> alternatives() {
    return inner;
  }

  public Optional<SchemaShape> condition() {
    return Optional.ofNullable(condition).map(Condition::shape);
  }

  /**
   * The branch that fits best, the first among equals.
   *
   * @param valueFor the value as it would be if the given branch were taken
   */
  public SchemaShape pick(Function<SchemaShape, JsonNode> valueFor) {
    if (condition != null) {
      return inner.get(condition.test.test(valueFor.apply(condition.shape)) ? 0 : 1);
    }
    SchemaShape best = this;
    int least = Integer.MAX_VALUE;
    for (int i = 0; i < inner.size() && least > 0; i++) {
      SchemaShape branch = inner.get(i);
      int distance = Violation.distance(branch.violations(valueFor.apply(branch)), 0);
      if (distance < least) {
        best = branch;
        least = distance;
      }
    }
    return inner.isEmpty() ? shapes.anything : best;
  }

  /** Of the branches that accept the value, the first that declares the most of its properties. */
  public Optional<SchemaShape> intendedFor(JsonNode value) {
    SchemaShape best = null;
    int most = -1;
    for (SchemaShape branch : inner) {
      int declared = 0;
      for (String name : branch.propertyNames()) {
        declared += value.has(name) ? 1 : 0;
      }
      if (declared > most && branch.accepts(value)) {
        best = branch;
        most = declared;
      }
    }
    return Optional.ofNullable(best);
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
    for (SchemaShape branch : inner) {
      if (!branch.isUnmentioned() && !branch.isOnly(JsonType.NULL)) {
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
    for (SchemaShape branch : inner) {
      if (branch.certainValues().has(JsonType.OBJECT)) {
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
  public SchemaShape settledPart() {
    return inner.isEmpty() ? this : shapes.anything;
  }

  boolean isPartial() {
    return isPartial;
  }

  @Override
  boolean alwaysHas(String keyword) {
    return !inner.isEmpty()
        && inner.stream()
            .allMatch(branch -> branch.alwaysHas(keyword) || branch.isOnly(JsonType.NULL));
  }

  @Override
  PossibleValues findCertain() {
    List<PossibleValues> possibles = new ArrayList<>();
    for (SchemaShape branch : inner) {
      possibles.add(branch.certainValues());
    }
    return PossibleValues.union(possibles);
  }

  @Override
  PossibleValues findLikely() {
    List<PossibleValues> possibles =
        inner.stream().filter(b -> !b.isUnmentioned()).map(SchemaShape::possibleValues).toList();
    return possibles.isEmpty() ? PossibleValues.ALL : PossibleValues.union(possibles);
  }

  @Override
  SchemaShape findChild(Object key) {
    return shapes.anyOf(innerChildrenAt(key));
  }
}
