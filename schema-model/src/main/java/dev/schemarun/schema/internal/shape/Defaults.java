package dev.schemarun.schema.internal.shape;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import dev.schemarun.schema.internal.json.Pointers;
import dev.schemarun.schema.internal.validation.Violation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Fills in defaults: in every object that is present, from the branch that the value matches, and
 * only where that does no harm. networknt's walker would take them from the first branch instead.
 */
public final class Defaults {
  /**
   * The most combinations of defaults that are tried when some of them make an object invalid.
   * After that, the remaining defaults are left out.
   */
  private static final int MOST_TRIALS = 256;

  /**
   * The defaults that are being filled in now. In a recursive schema a default can call for itself,
   * and this stops it after one level.
   */
  private final Set<JsonNode> unfolding = Collections.newSetFromMap(new IdentityHashMap<>());

  private Defaults() {}

  /** The value with its defaults. The argument is never changed, but parts of it are shared. */
  public static JsonNode fill(SchemaShape shape, JsonNode value) {
    return value.isContainer() ? new Defaults().filled(shape, value) : value;
  }

  /** A copy of the shape's default, if it has one and accepts it; else a missing node. */
  public static JsonNode of(SchemaShape shape) {
    return new Defaults().defaultOf(shape);
  }

  /** Whether the value is valid, or will be once its defaults are in. */
  public static boolean fits(SchemaShape shape, JsonNode value) {
    return shape.accepts(value) || (value.isContainer() && shape.accepts(fill(shape, value)));
  }

  @SuppressWarnings("ReferenceEquality")
  private JsonNode filled(SchemaShape shape, JsonNode value) {
    if (!value.isContainer() || shape.isUnmentioned()) {
      return value;
    }
    SchemaShape settled = settle(shape, value);
    List<Change> changes = new ArrayList<>();
    for (String step : Pointers.stepsInto(value)) {
      JsonNode child = Pointers.child(value, step);
      JsonNode filledChild =
          child.isContainer() ? filled(settled.child(value, step), child) : child;
      if (filledChild != child) {
        changes.add(new Change(step, filledChild));
      }
    }
    changes.addAll(absentees(settled, value));
    return changes.isEmpty() ? value : new Trial(shape, value).keepHarmless(changes);
  }

  /**
   * Picks one branch of every union and conditional. Each is picked by the value with the defaults
   * of the earlier picks filled in.
   */
  private SchemaShape settle(SchemaShape shape, JsonNode value) {
    Deque<Choice> open = new ArrayDeque<>(shape.choices());
    if (open.isEmpty()) {
      return shape;
    }
    List<SchemaShape> taken = new ArrayList<>();
    JsonNode soFar = withAbsentees(shape.settledPart(), value);
    while (!open.isEmpty()) {
      SchemaShape branch = branchFor(open.remove(), value, soFar);
      taken.add(branch.settledPart());
      open.addAll(branch.choices());
      soFar = withAbsentees(branch.settledPart(), soFar);
    }
    return shape.settledPart().and(taken);
  }

  /**
   * Picks the branch whose defaults apply. For a union, that is the branch that declares most of
   * the properties that the caller gave.
   */
  private SchemaShape branchFor(Choice choice, JsonNode given, JsonNode withDefaults) {
    if (choice.condition().isPresent()) {
      return choice.pick(candidate -> withDefaults);
    }
    return choice
        .intendedFor(given)
        .filter(branch -> branch.accepts(withDefaults))
        .or(() -> choice.intendedFor(withDefaults))
        .or(() -> choice.intendedFor(given))
        .orElseGet(
            () -> choice.pick(candidate -> withAbsentees(candidate.settledPart(), withDefaults)));
  }

  private JsonNode withAbsentees(SchemaShape shape, JsonNode value) {
    List<Change> changes = absentees(shape, value);
    return changes.isEmpty() ? value : changed(value, changes);
  }

  private List<Change> absentees(SchemaShape shape, JsonNode value) {
    List<Change> changes = new ArrayList<>();
    if (value.isObject()) {
      for (String name : shape.propertyNames()) {
        JsonNode fallback = value.has(name) ? NODES.absent() : defaultOf(shape.property(name));
        if (!fallback.isMissingNode()) {
          changes.add(new Change(name, fallback));
        }
      }
    }
    for (int i = value.size(); value.isArray() && i < shape.tupleLength(); i++) {
      JsonNode fallback = defaultOf(shape.item(i));
      if (fallback.isMissingNode()) {
        break;
      }
      changes.add(new Change(Integer.toString(i), fallback));
    }
    return changes;
  }

  private JsonNode defaultOf(SchemaShape shape) {
    JsonNode declared = shape.keyword("default");
    if (declared.isMissingNode() || !unfolding.add(declared)) {
      return NODES.absent();
    }
    JsonNode value = filled(shape, declared.deepCopy());
    unfolding.remove(declared);
    return shape.accepts(value) ? value : NODES.absent();
  }

  private static JsonNode changed(JsonNode container, List<Change> changes) {
    if (container instanceof ObjectNode object) {
      ObjectNode copy = NODES.objectNode(object.size() + changes.size()).setAll(object);
      for (Change change : changes) {
        copy.set(change.step, change.value);
      }
      return copy;
    }
    ArrayNode copy = NODES.arrayNode().addAll((ArrayNode) container);
    for (Change change : changes) {
      int index = Integer.parseInt(change.step);
      if (index < copy.size()) {
        copy.set(index, change.value);
      } else if (index == copy.size()) {
        copy.add(change.value);
      }
    }
    return copy;
  }

  private record Change(String step, JsonNode value) {}

  /**
   * Applies the defaults that do not make the value invalid. It tries them all at once, and if that
   * adds a violation, it tries each half in turn.
   */
  private static final class Trial {
    private final SchemaShape shape;
    private JsonNode value;
    private int trials;

    Trial(SchemaShape shape, JsonNode value) {
      this.shape = shape;
      this.value = value;
    }

    JsonNode keepHarmless(List<Change> changes) {
      if (trials++ < MOST_TRIALS) {
        JsonNode candidate = changed(value, changes);
        List<Violation> after = shape.violations(candidate);
        if (after.isEmpty() || keys(shape.violations(value)).containsAll(keys(after))) {
          value = candidate;
        } else if (changes.size() > 1) {
          keepHarmless(changes.subList(0, changes.size() / 2));
          keepHarmless(changes.subList(changes.size() / 2, changes.size()));
        }
      }
      return value;
    }

    private static Set<String> keys(List<Violation> violations) {
      return violations.stream().map(Violation::key).collect(Collectors.toSet());
    }
  }
}
