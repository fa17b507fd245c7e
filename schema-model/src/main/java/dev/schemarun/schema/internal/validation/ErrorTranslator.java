package dev.schemarun.schema.internal.validation;

import static dev.schemarun.schema.internal.json.Nodes.NODES;
import static dev.schemarun.schema.internal.validation.Violation.withoutValue;

import com.networknt.schema.Error;
import dev.schemarun.schema.internal.json.Pointers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;

/** Restates one networknt error at the place that a caller would have to change. */
@SuppressWarnings("JavaLangClash")
final class ErrorTranslator {
  private ErrorTranslator() {}

  static List<Violation> of(Error error, List<String> path) {
    String keyword = error.getKeyword();
    JsonNode rule = Objects.requireNonNullElse(error.getSchemaNode(), NODES.absent());
    JsonNode value = Objects.requireNonNullElse(error.getInstanceNode(), NODES.absent());
    String property = error.getProperty();
    return switch (keyword) {
      case "required" -> List.of(Violation.missing(Pointers.append(path, property)));
      case "additionalProperties", "unevaluatedProperties" ->
          List.of(
              withoutValue(Pointers.append(path, property), Violation.UNWANTED, NODES.absent()));
      case "propertyNames" -> List.of(withoutValue(Pointers.append(path, property), keyword, rule));
      case "dependentRequired", "dependencies" -> dependents(path, property, rule, value);
      case "items", "additionalItems" ->
          List.of(withoutValue(path, "maxItems", NODES.numberNode(error.getIndex())));
      case "unionType" -> List.of(new Violation(path, "type", rule, value));
      case "not" ->
          List.of(conflictOr(requiredBy(rule), new Violation(path, keyword, rule, value)));
      case "oneOf" ->
          List.of(
              conflictOr(
                  matched(error, rule), new Violation(path, keyword, NODES.absent(), value)));
      default -> List.of(new Violation(path, keyword, rule, value));
    };
  }

  private static List<Violation> dependents(
      List<String> path, String given, JsonNode rule, JsonNode value) {
    JsonNode cause = NODES.stringNode(Pointers.of(Pointers.append(path, given)));
    return rule.path(given)
        .valueStream()
        .map(JsonNode::asString)
        .filter(name -> !value.has(name))
        .map(name -> withoutValue(Pointers.append(path, name), Violation.REQUIRED, cause))
        .toList();
  }

  /**
   * Turns a violation into a conflict between properties, if it involves two or more. Schemas
   * usually write "not these together" as a "not" or a "oneOf" over required properties.
   */
  private static Violation conflictOr(List<String> names, Violation otherwise) {
    if (names.size() < 2 || !otherwise.actual().isObject()) {
      return otherwise;
    }
    List<String> path = otherwise.path();
    ArrayNode others = NODES.arrayNode();
    int last = names.size() - 1;
    names.subList(0, last).forEach(n -> others.add(Pointers.of(Pointers.append(path, n))));
    return withoutValue(Pointers.append(path, names.get(last)), Violation.CONFLICT, others);
  }

  private static List<String> requiredBy(JsonNode schema) {
    return schema.size() == 1
        ? schema.path("required").valueStream().map(name -> name.asString("")).toList()
        : List.of();
  }

  /** The properties that tell apart the branches which all matched. */
  private static List<String> matched(Error error, JsonNode branches) {
    if (!ErrorReducer.matchedSeveral(error)) {
      return List.of();
    }
    Map<String, Integer> counts = new LinkedHashMap<>();
    for (String index : String.valueOf(error.getArguments()[1]).split(", ", -1)) {
      for (JsonNode name : branches.path(Integer.parseInt(index)).path("required")) {
        counts.merge(name.asString(""), 1, Integer::sum);
      }
    }
    counts.values().removeIf(count -> count > 1);
    return List.copyOf(counts.keySet());
  }
}
