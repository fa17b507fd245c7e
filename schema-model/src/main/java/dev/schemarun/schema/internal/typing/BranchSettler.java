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
 * What text means can hang on its neighbours: {@code --value 7} is a string if {@code --kind} picks
 * a branch that wants one. So it is read first by all branches together and, if the result does not
 * fit, again by the one branch that fits best.
 */
public final class BranchSettler {
  private BranchSettler() {}

  /** The function reads the same text by whatever shape it is given. */
  public static JsonNode read(SchemaShape shape, Function<SchemaShape, JsonNode> readAs) {
    JsonNode first = readAs.apply(shape);
    if (Defaults.fits(shape, first)) {
      return first;
    }
    JsonNode second = readAs.apply(settle(shape, readAs));
    return distance(shape, second) <= distance(shape, first) ? second : first;
  }

  /**
   * A property that the branch forbids or never mentions is read as the other branches would, so
   * that it is not bent to fit and its error is the true one.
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
