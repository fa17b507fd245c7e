package dev.schemarun.schema.internal.typing;

import dev.schemarun.schema.internal.shape.Choice;
import dev.schemarun.schema.internal.shape.Defaults;
import dev.schemarun.schema.internal.shape.SchemaShape;
import dev.schemarun.schema.internal.validation.Violation;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;

/**
 * Reads text whose type depends on the branch of a union. For example, {@code --value 7} is a
 * string if {@code --kind} picks a branch that wants one. The text is first read with all branches
 * together. If the result is not valid, it is read again with the one branch that fits best.
 */
public final class BranchSettler {
  private BranchSettler() {}

  /** Returns the best reading. "readAs" reads the text according to whichever shape it is given. */
  public static JsonNode read(SchemaShape shape, Function<SchemaShape, JsonNode> readAs) {
    JsonNode first = readAs.apply(shape);
    if (Defaults.fits(shape, first)) {
      return first;
    }
    JsonNode second = readAs.apply(settle(shape, readAs));
    return distance(shape, second) <= distance(shape, first) ? second : first;
  }

  /**
   * The shape to read a property with. If the chosen branch forbids the property or never mentions
   * it, the whole union's shape for it is used, so that the value keeps its natural type and the
   * error names the real mistake.
   */
  public static SchemaShape property(SchemaShape branch, SchemaShape declared, String name) {
    SchemaShape property = branch.property(name);
    return property.possibleValues().isEmpty() || property.isUnmentioned()
        ? declared.property(name)
        : property;
  }

  private static SchemaShape settle(SchemaShape shape, Function<SchemaShape, JsonNode> readAs) {
    SchemaShape settled = shape.settledPart();
    Deque<Choice> open = new ArrayDeque<>(shape.choices());
    while (!open.isEmpty()) {
      SchemaShape soFar = settled;
      SchemaShape branch =
          open.remove().pick(b -> Defaults.fill(soFar.and(b), readAs.apply(soFar.and(b))));
      settled = settled.and(branch.settledPart());
      open.addAll(branch.choices());
    }
    return settled;
  }

  private static int distance(SchemaShape shape, JsonNode value) {
    return Violation.distance(shape.violations(Defaults.fill(shape, value)), 0);
  }
}
