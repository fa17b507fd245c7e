package dev.schemarun.schema.internal.validation;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import dev.schemarun.schema.internal.json.Pointers;
import java.util.List;
import tools.jackson.databind.JsonNode;

/**
 * A broken rule as bare data, cheap enough to make while trying out readings.
 *
 * @param path where; for a missing or unwanted property, the property itself
 * @param actual the value there, secret or not
 */
public record Violation(List<String> path, String keyword, JsonNode expected, JsonNode actual) {
  /** Expects an array of pointers to the properties that rule this one out. */
  public static final String CONFLICT = "conflict";

  /** Expects an array of alternatives, each an array of pointers to missing properties. */
  public static final String ANY_REQUIRED = "anyRequired";

  /** Expects an object with the arrays "types" and "values"; either would do. */
  public static final String ANY_OF = "anyOf";

  public static final String REQUIRED = "required";

  /** A property that the schema does not allow. */
  public static final String UNWANTED = "additionalProperties";

  public static Violation missing(List<String> path) {
    return new Violation(path, REQUIRED, NODES.absent(), NODES.absent());
  }

  /** How far a value is from fitting. A wrong constant most likely marks the wrong branch. */
  public static int distance(List<Violation> violations, int depth) {
    int distance = 0;
    for (Violation violation : violations) {
      int below = violation.path.size() - depth;
      if (below == 0 && violation.isMismatch()) {
        distance += 10_000;
      } else if (below == 1) {
        distance +=
            switch (violation.keyword) {
              case "const" -> 1_000;
              case "enum" -> violation.expected.size() == 1 ? 1_000 : 5;
              case UNWANTED, CONFLICT -> 10;
              case REQUIRED -> 2;
              default -> 1;
            };
      } else {
        distance += 1;
      }
    }
    return distance;
  }

  public boolean is(String name) {
    return keyword.equals(name);
  }

  /** Whether the value is of the wrong kind altogether, so that its other faults are moot. */
  boolean isMismatch() {
    return is("type") || isWrongChoice() || is(ANY_OF) || is("false");
  }

  boolean isWrongChoice() {
    return is("const") || is("enum");
  }

  /** Equal for two violations of the same rule in the same place. */
  public String key() {
    return keyword + Pointers.of(path);
  }
}
