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
  /**
   * The keyword for a property that others rule out. "expected" is an array of pointers to those
   * others.
   */
  public static final String CONFLICT = "conflict";

  /**
   * The keyword for when one of several properties is needed. "expected" is an array of
   * alternatives, each an array of pointers.
   */
  public static final String ANY_REQUIRED = "anyRequired";

  /**
   * The keyword for a value that fits no branch of a union. "expected" is an object with the arrays
   * "types" and "values", any of which would do.
   */
  public static final String ANY_OF = "anyOf";

  public static final String REQUIRED = "required";

  /** A property that the schema does not allow. */
  public static final String UNWANTED = "additionalProperties";

  public static Violation missing(List<String> path) {
    return withoutValue(path, REQUIRED, NODES.absent());
  }

  /** A violation that has no actual value to show. */
  static Violation withoutValue(List<String> path, String keyword, JsonNode expected) {
    return new Violation(path, keyword, expected, NODES.absent());
  }

  /**
   * A score for how badly a value fits a branch. A wrong constant scores high, because it is most
   * likely a tag that names another branch.
   */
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
