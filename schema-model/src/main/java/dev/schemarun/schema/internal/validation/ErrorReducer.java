package dev.schemarun.schema.internal.validation;

import com.networknt.schema.Error;
import com.networknt.schema.path.NodePath;
import dev.schemarun.schema.internal.json.Pointers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Turns networknt's flat list of errors into independent violations. Each error's evaluation path
 * says which branch of which union it came from, and only the closest branch is kept.
 */
@SuppressWarnings("JavaLangClash")
final class ErrorReducer {
  private static final Set<String> TAKES_NAME =
      Set.of("properties", "patternProperties", "dependentSchemas", "dependencies");
  private static final Set<String> DESCENDS =
      Set.of(
          "properties",
          "patternProperties",
          "additionalProperties",
          "unevaluatedProperties",
          "items",
          "prefixItems",
          "additionalItems",
          "unevaluatedItems",
          "contains");

  private ErrorReducer() {}

  /** One union that an error lies within: which, at what depth of the value, and in what branch. */
  private record Fork(String union, int depth, int branch) {}

  private record Traced(Error error, List<String> path, List<Fork> forks, String id) {}

  static List<Violation> boilDown(List<Error> errors) {
    return boilDown(errors.stream().map(ErrorReducer::trace).toList(), 0);
  }

  private static List<Violation> boilDown(List<Traced> errors, int level) {
    Map<String, List<Traced>> byUnion = new LinkedHashMap<>();
    for (Traced error : errors) {
      String group = error.forks.size() > level ? error.forks.get(level).union : error.id;
      byUnion.computeIfAbsent(group, key -> new ArrayList<>()).add(error);
    }
    List<Violation> violations = new ArrayList<>();
    for (List<Traced> group : byUnion.values()) {
      List<Traced> inBranches = group.stream().filter(e -> e.forks.size() > level).toList();
      if (inBranches.isEmpty()
          || group.stream().anyMatch(e -> e.forks.size() == level && matchedSeveral(e.error))) {
        group.stream()
            .filter(error -> error.forks.size() == level)
            .forEach(error -> violations.addAll(ErrorTranslator.of(error.error, error.path)));
      } else {
        Map<Integer, List<Traced>> branches = new TreeMap<>();
        for (Traced error : inBranches) {
          branches
              .computeIfAbsent(error.forks.get(level).branch, key -> new ArrayList<>())
              .add(error);
        }
        Traced first = inBranches.get(0);
        violations.addAll(
            ClosestBranch.of(
                branches.values().stream().map(branch -> boilDown(branch, level + 1)).toList(),
                first.path.subList(0, first.forks.get(level).depth)));
      }
    }
    return independent(violations);
  }

  /**
   * Drops repeated violations. If a value has the wrong type or is not an allowed constant, its
   * other violations are dropped too.
   */
  private static List<Violation> independent(List<Violation> violations) {
    Map<List<String>, Violation> decisive = new HashMap<>();
    for (Violation violation : violations) {
      if (violation.isMismatch()) {
        decisive.merge(
            violation.path(), violation, (a, b) -> b.isWrongChoice() && !a.isWrongChoice() ? b : a);
      }
    }
    Map<String, Violation> kept = new LinkedHashMap<>();
    for (Violation violation : violations) {
      Violation chosen = decisive.getOrDefault(violation.path(), violation);
      kept.putIfAbsent(chosen.key(), chosen);
    }
    // Generators such as zod add a pattern that repeats the format, so report only the format.
    for (Violation violation : violations) {
      if (violation.is("format")) {
        kept.remove("pattern" + Pointers.of(violation.path()));
      }
    }
    return List.copyOf(kept.values());
  }

  private static Traced trace(Error error) {
    List<String> path = steps(error.getInstanceLocation()).stream().map(String::valueOf).toList();
    List<Object> steps = steps(error.getEvaluationPath());
    List<Fork> forks = new ArrayList<>();
    int depth = 0;
    int i = 0;
    while (i < steps.size()) {
      String keyword = String.valueOf(steps.get(i++));
      if (i < steps.size()) {
        if (steps.get(i) instanceof Integer branch
            && (keyword.equals("anyOf") || keyword.equals("oneOf"))) {
          forks.add(
              new Fork(steps.subList(0, i) + Pointers.of(path.subList(0, depth)), depth, branch));
        }
        depth = Math.min(path.size(), depth + (DESCENDS.contains(keyword) ? 1 : 0));
        i += TAKES_NAME.contains(keyword) ? 1 : 0;
      }
    }
    // The id of a oneOf's own error equals the "union" of its branches' errors, so they are grouped
    // together.
    return new Traced(error, path, forks, steps + Pointers.of(path));
  }

  static boolean matchedSeveral(Error error) {
    return "oneOf.indexes".equals(error.getMessageKey());
  }

  private static List<Object> steps(@Nullable NodePath path) {
    List<Object> steps = new ArrayList<>();
    for (NodePath at = path; at != null && at.getParent() != null; at = at.getParent()) {
      steps.add(at.getElement(-1));
    }
    Collections.reverse(steps);
    return steps;
  }
}
