package dev.schemarun.schema.internal.validation;

import static dev.schemarun.schema.internal.json.Nodes.NODES;
import static java.util.Objects.requireNonNull;

import dev.schemarun.schema.internal.json.Pointers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Chooses what to report when a value fits no branch of a union. It always reports at least one
 * violation.
 */
final class ClosestBranch {
  private ClosestBranch() {}

  /**
   * The violations to report. "all" has each branch's violations, and "at" is the path of the
   * union's value.
   */
  static List<Violation> of(List<List<Violation>> all, List<String> at) {
    List<List<Violation>> branches = all.stream().filter(b -> mismatchAt(b, at) == null).toList();
    if (branches.isEmpty()) {
      return List.of(either(all, at));
    }
    List<Violation> closest =
        Collections.min(branches, Comparator.comparingInt(b -> Violation.distance(b, at.size())));
    if (branches.size() == 1) {
      return closest;
    }
    List<Violation> undecided = undecided(branches, closest);
    if (!undecided.isEmpty()) {
      return undecided;
    }
    List<List<Violation>> incomplete = branches.stream().filter(ClosestBranch::onlyLacks).toList();
    if (onlyLacks(closest) && incomplete.size() > 1) {
      return anyRequired(incomplete, at);
    }
    return closest.stream().map(v -> asConflict(v, closest, branches)).toList();
  }

  /**
   * If the property that picks the branch, such as "kind", fits none of them, only that is
   * reported. Any other error would depend on a guess at the branch.
   */
  private static List<Violation> undecided(
      List<List<Violation>> branches, List<Violation> closest) {
    for (Violation violation : closest) {
      List<String> path = violation.path();
      if (violation.isWrongChoice()
          && branches.stream().allMatch(b -> mismatchAt(b, path) != null)) {
        return List.of(either(branches, path));
      }
    }
    return List.of();
  }

  private static Violation either(List<List<Violation>> branches, List<String> path) {
    Set<JsonNode> types = new LinkedHashSet<>();
    Set<JsonNode> values = new LinkedHashSet<>();
    JsonNode actual = NODES.absent();
    for (List<Violation> branch : branches) {
      Violation violation = requireNonNull(mismatchAt(branch, path));
      JsonNode expected = violation.expected();
      actual = violation.actual();
      if (violation.is("type")) {
        types.addAll(expected.isArray() ? expected.values() : List.of(expected));
      } else if (violation.isWrongChoice()) {
        values.addAll(violation.is("enum") ? expected.values() : List.of(expected));
      } else {
        types.addAll(expected.path("types").values());
        values.addAll(expected.path("values").values());
      }
    }
    ArrayNode typeList = NODES.arrayNode().addAll(types);
    ArrayNode valueList = NODES.arrayNode().addAll(values);
    if (types.isEmpty() || values.isEmpty()) {
      return new Violation(
          path, types.isEmpty() ? "enum" : "type", types.isEmpty() ? valueList : typeList, actual);
    }
    ObjectNode both = NODES.objectNode().set("types", typeList).set("values", valueList);
    return new Violation(path, Violation.ANY_OF, both, actual);
  }

  /**
   * Reports missing properties. Those that every branch requires are reported as required. If there
   * are none, the report lists each branch's needs as alternatives.
   */
  private static List<Violation> anyRequired(List<List<Violation>> branches, List<String> at) {
    List<Violation> common = new ArrayList<>(branches.get(0));
    common.removeIf(v -> !branches.stream().allMatch(branch -> has(branch, v)));
    if (!common.isEmpty()) {
      return List.copyOf(common);
    }
    ArrayNode alternatives = NODES.arrayNode();
    for (List<Violation> branch : branches) {
      alternatives.add(NODES.strings(branch.stream().map(v -> Pointers.of(v.path())).toList()));
    }
    return List.of(Violation.withoutValue(at, Violation.ANY_REQUIRED, alternatives));
  }

  /**
   * If the closest branch forbids a property that another branch allows, this reports it as a
   * conflict with the properties that ruled that other branch out.
   */
  private static Violation asConflict(
      Violation unwanted, List<Violation> closest, List<List<Violation>> branches) {
    if (!unwanted.is(Violation.UNWANTED)) {
      return unwanted;
    }
    List<String> causes =
        branches.stream()
            .filter(branch -> !has(branch, unwanted))
            .map(branch -> objections(branch, closest))
            .filter(objections -> !objections.isEmpty())
            .min(Comparator.comparingInt(List::size))
            .orElse(List.of());
    return causes.isEmpty()
        ? unwanted
        : Violation.withoutValue(unwanted.path(), Violation.CONFLICT, NODES.strings(causes));
  }

  private static List<String> objections(List<Violation> branch, List<Violation> closest) {
    List<Violation> choices = branch.stream().filter(Violation::isWrongChoice).toList();
    return (choices.isEmpty()
            ? branch.stream().filter(v -> v.is(Violation.UNWANTED))
            : choices.stream())
        .filter(v -> !has(closest, v))
        .map(v -> Pointers.of(v.path()))
        .toList();
  }

  private static boolean onlyLacks(List<Violation> branch) {
    return branch.stream().allMatch(v -> v.is(Violation.REQUIRED));
  }

  private static boolean has(List<Violation> branch, Violation wanted) {
    return branch.stream().anyMatch(v -> v.is(wanted.keyword()) && v.path().equals(wanted.path()));
  }

  private static @Nullable Violation mismatchAt(List<Violation> branch, List<String> path) {
    return branch.stream()
        .filter(v -> v.isMismatch() && v.path().equals(path))
        .findFirst()
        .orElse(null);
  }
}
