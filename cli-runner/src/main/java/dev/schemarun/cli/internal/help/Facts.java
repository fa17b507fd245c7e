package dev.schemarun.cli.internal.help;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import dev.schemarun.cli.internal.io.Columns;
import dev.schemarun.cli.internal.io.Safe;
import dev.schemarun.schema.internal.json.Numbers;
import dev.schemarun.schema.internal.model.Parameter;
import dev.schemarun.schema.internal.model.Secrets;
import dev.schemarun.schema.internal.model.Signature;
import dev.schemarun.schema.internal.shape.Domain;
import dev.schemarun.schema.internal.shape.Shape;
import dev.schemarun.schema.internal.wording.Phrases;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** What help says about one parameter: its description, then its rules in brackets. */
final class Facts {
  private static final int MOST_VALUES = 40;
  private static final int MOST_EXAMPLES = 3;
  private static final int LONGEST_VALUE = 120;

  private Facts() {}

  static String ofPositional(Parameter parameter) {
    return describe(parameter, new ArrayList<>(List.of(Terms.typeOf(parameter))));
  }

  static String ofFlag(Signature signature, Parameter parameter) {
    List<String> facts = new ArrayList<>();
    List<String> path = parameter.path();
    if (parameter.isRequired()) {
      Optional<Parameter> parent =
          path.size() > 1 ? signature.at(path.subList(0, path.size() - 1)) : Optional.empty();
      facts.add(parent.isEmpty() ? "required" : "required in --" + parent.get().name());
    }
    return describe(parameter, facts);
  }

  private static String describe(Parameter parameter, List<String> facts) {
    Shape shape = parameter.shape();
    Shape word = parameter.wordShape();
    if (shape.keyword("deprecated").booleanValue(false)) {
      facts.add("deprecated");
    }
    allowedValues(word.domain(), facts);
    rules(shape, "", facts);
    if (word != shape) {
      rules(word, "each ", facts);
    }
    if (!word.propertyNames().isEmpty() && word != shape) {
      facts.add("keys: " + Phrases.list(NODES.strings(word.propertyNames()).values(), MOST_VALUES));
    }
    if (!parameter.isSecret()) {
      samples(shape, facts);
    }
    if (parameter.variable().isPresent()) {
      facts.add("env: " + parameter.variable().get());
    }
    String description = parameter.description().strip();
    return facts.isEmpty()
        ? description
        : (description + " (" + String.join("; ", facts) + ")").strip();
  }

  private static void allowedValues(Domain domain, List<String> facts) {
    if (!domain.values().isEmpty()) {
      String lead =
          domain.goesBeyondItsValues()
              ? "also: "
              : domain.values().size() == 1 ? "must be " : "one of: ";
      facts.add(lead + Phrases.list(domain.values(), MOST_VALUES));
    }
  }

  private static void rules(Shape shape, String lead, List<String> facts) {
    for (String keyword : Phrases.BOUNDS) {
      JsonNode limit = shape.keyword(keyword);
      // Draft 4 writes an exclusive bound as a boolean beside the inclusive one.
      String exclusive =
          keyword.equals("minimum")
              ? "exclusiveMinimum"
              : keyword.equals("maximum") ? "exclusiveMaximum" : "";
      if (limit.isNumber() && !saysNothing(keyword, limit)) {
        facts.add(
            lead
                + Phrases.bound(
                    shape.keyword(exclusive).booleanValue(false) ? exclusive : keyword, limit));
      }
    }
    String pattern = shape.keyword("pattern").asString("");
    if (!pattern.isEmpty()) {
      facts.add(lead + "matching " + Columns.cut(pattern, LONGEST_VALUE));
    }
    if (shape.keyword("not").size() == 1 && shape.keyword("not").has("const")) {
      facts.add(lead + "not " + Phrases.typed(shape.keyword("not").get("const")));
    }
  }

  /** A count of at least 0, or JavaScript's safe range, which zod puts on every integer. */
  private static boolean saysNothing(String keyword, JsonNode limit) {
    String text = Numbers.print(limit);
    return text.endsWith("9007199254740991")
        || (text.equals("0") && keyword.startsWith("min") && !keyword.equals("minimum"));
  }

  private static void samples(Shape shape, List<String> facts) {
    JsonNode fallback = shape.keyword("default");
    if (!fallback.isMissingNode() && !fallback.isNull() && !Secrets.within(shape, fallback)) {
      facts.add("default: " + Columns.cut(Safe.line(Phrases.typed(fallback)), LONGEST_VALUE));
    }
    List<String> examples = new ArrayList<>();
    for (JsonNode example :
        shape.mentions("example")
            ? List.of(shape.annotation("example"))
            : shape.annotation("examples")) {
      if (examples.size() < MOST_EXAMPLES && !Secrets.within(shape, example)) {
        examples.add(Columns.cut(Safe.line(Phrases.typed(example)), LONGEST_VALUE));
      }
    }
    if (!examples.isEmpty()) {
      facts.add("e.g. " + String.join(", ", examples));
    }
  }
}
