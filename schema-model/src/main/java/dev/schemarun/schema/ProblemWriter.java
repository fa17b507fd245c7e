package dev.schemarun.schema;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import dev.schemarun.schema.internal.json.JsonWriter;
import dev.schemarun.schema.internal.json.Pointers;
import dev.schemarun.schema.internal.shape.SchemaShape;
import dev.schemarun.schema.internal.shape.WordReader;
import dev.schemarun.schema.internal.support.Nearest;
import dev.schemarun.schema.internal.support.Wording;
import dev.schemarun.schema.internal.validation.Violation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** Words a problem: what would do, what was given, and the nearest match. */
final class ProblemWriter {

  private static final int MOST_VALUES = 12;

  private ProblemWriter() {}

  /**
   * Turns a violation into a problem. The given value is left out if it is an object or a list, or
   * if it stands where a secret could. A secret's allowed values are left out too.
   *
   * @param shape the shape of the value that broke the rule
   */
  static Problem problem(
      Violation violation, SchemaShape shape, SchemaShape parent, boolean isSecret) {
    String keyword = violation.keyword();
    JsonNode actual =
        isSecret
                || violation.actual().isContainer()
                || (!violation.actual().isMissingNode() && shape.mayHoldSecret())
            ? NODES.absent()
            : violation.actual();
    boolean listsSecrets =
        List.of("enum", "const", "not", Violation.ANY_OF).contains(keyword)
            && (isSecret || shape.mayHoldSecret())
            && (!keyword.equals("not") || !violation.actual().isObject());
    JsonNode expected = listsSecrets ? NODES.absent() : violation.expected().deepCopy();
    String authors =
        violation.actual().isMissingNode() || violation.actual().isObject()
            ? ""
            : shape.annotation("errorMessage").stringValue("").strip();
    String message =
        !authors.isEmpty()
            ? authors + (actual.isMissingNode() ? "" : " (got " + Wording.echo(actual) + ")")
            : listsSecrets
                ? "is not one of the allowed values"
                : message(violation, actual, shape, parent);
    String pointer = Pointers.of(violation.path());
    return new Problem(
        pointer,
        keyword,
        expected,
        actual,
        new Problem(pointer, keyword, expected, actual, message).message(Problem::place));
  }

  private static String message(
      Violation violation, JsonNode shown, SchemaShape shape, SchemaShape parent) {
    String keyword = violation.keyword();
    JsonNode expected = violation.expected();
    String got = shown.isMissingNode() ? "" : ", got " + Wording.echo(shown);
    if (Wording.BOUNDS.contains(keyword)) {
      boolean counts =
          keyword.endsWith("Length") || keyword.endsWith("Items") || keyword.endsWith("Properties");
      String size = violation.actual().isContainer() ? ", got " + violation.actual().size() : got;
      return (counts ? "must have " : "must be ") + Wording.bound(shape, keyword, expected) + size;
    }
    return switch (keyword) {
      case "type" ->
          wrongType(
              expected.isArray() ? expected.values() : List.of(expected),
              List.of(),
              violation.actual(),
              shown);
      case Violation.ANY_OF ->
          wrongType(
              expected.path("types").values(),
              expected.path("values").values(),
              violation.actual(),
              shown);
      case "enum" -> notOneOf(expected.values(), shown);
      case "const" -> notOneOf(List.of(expected), shown);
      case "pattern" -> "must match " + expected.asString("") + got;
      case "format" ->
          "must be a valid "
              + expected.asString("")
              + exampleOf(expected.asString(""))
              + got
              + withOffset(expected.asString(""), shown);
      case "uniqueItems" -> "must not repeat an item";
      case "contains", "minContains" -> "has too few items of the kind that it must contain";
      case "maxContains" -> "has too many items of one kind";
      case "propertyNames" ->
          "is not an allowed name"
              + (expected.has("pattern")
                  ? "; names must match " + expected.get("pattern").asString("")
                  : "");
      case Violation.UNWANTED ->
          "is not allowed here" + Nearest.hint(violation.path().getLast(), parent.propertyNames());
      case "unevaluatedItems" -> "has too many items";
      case "oneOf" -> "fits more than one of its forms, and must fit exactly one" + got;
      case "not" -> forbidden(expected, shown);
      default -> "is not allowed here";
    };
  }

  private static String wrongType(
      Collection<JsonNode> types, Collection<JsonNode> values, JsonNode actual, JsonNode shown) {
    List<String> wanted = new ArrayList<>();
    types.forEach(type -> wanted.add(Wording.ofType(type.asString(""))));
    if (wanted.size() + values.size() > 1) {
      wanted.remove("null");
    }
    if (!values.isEmpty()) {
      wanted.add((values.size() > 1 ? "one of " : "") + Wording.list(values, MOST_VALUES));
    }
    String message = "must be " + Wording.series(wanted, "or");
    if (actual.isContainer()) {
      return message + ", got " + Wording.ofType(JsonType.of(actual).word());
    }
    message +=
        shown.isMissingNode() ? "" : ", got " + Wording.echo(shown) + suggestion(shown, values);
    boolean wantsJson = wanted.contains("an object") || wanted.contains("a list");
    Optional<String> fault =
        wantsJson && actual.isString() ? WordReader.jsonFault(actual.asString()) : Optional.empty();
    // Text that is not valid JSON cannot be searched for secrets, so the message does not quote it.
    return fault
        .map(reason -> "must be " + Wording.series(wanted, "or") + " (" + reason + ")")
        .orElse(message);
  }

  private static String notOneOf(Collection<JsonNode> values, JsonNode shown) {
    String list = Wording.list(values, MOST_VALUES);
    if (shown.isMissingNode()) {
      return (values.size() == 1 ? "must be " : "must be one of ") + list;
    }
    return values.size() == 1
        ? "must be " + list + ", got " + Wording.echo(shown)
        : Wording.echo(shown) + " is not one of " + list + suggestion(shown, values);
  }

  private static String suggestion(JsonNode shown, Collection<JsonNode> values) {
    return shown.isString()
        ? Nearest.hint(shown.asString(), values.stream().map(JsonWriter::bare).toList())
        : "";
  }

  private static String forbidden(JsonNode rule, JsonNode shown) {
    if (rule.size() == 1 && rule.has("pattern")) {
      return "must not match " + rule.get("pattern").asString("");
    }
    if (rule.size() == 1 && rule.path("required").size() == 1) {
      return "must not have " + Wording.list(rule.get("required").values(), 1) + " here";
    }
    return shown.isMissingNode()
        ? "is a value that the schema rules out"
        : "must not be " + Wording.echo(shown);
  }

  private static String withOffset(String format, JsonNode shown) {
    String date = format.equals("date-time") ? "\\d{4}-\\d\\d-\\d\\dT" : "";
    boolean lacksOnlyThat =
        format.endsWith("time")
            && shown
                .asString("")
                .matches(date + "([01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d(\\.\\d{1,9})?");
    return lacksOnlyThat ? "; it needs an offset, as in " + shown.asString() + "Z for UTC" : "";
  }

  private static String exampleOf(String format) {
    return switch (format) {
      case "date" -> " such as 2024-01-31";
      case "date-time" -> " such as 2024-01-31T09:30:00Z";
      case "time" -> " such as 09:30:00Z";
      case "duration" -> " such as PT15M";
      default -> "";
    };
  }
}
