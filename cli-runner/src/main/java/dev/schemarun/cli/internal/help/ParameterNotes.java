package dev.schemarun.cli.internal.help;

import dev.schemarun.cli.internal.text.Columns;
import dev.schemarun.cli.internal.text.ControlCharacters;
import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.Shape;
import dev.schemarun.schema.form.Parameter;
import dev.schemarun.schema.form.Signature;
import dev.schemarun.schema.internal.support.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.StringNode;

/** What help says about one parameter: its description, then its rules in brackets. */
final class ParameterNotes {
  private static final int MOST_VALUES = 40;
  private static final int MOST_EXAMPLES = 3;
  private static final int LONGEST_VALUE = 120;

  private ParameterNotes() {}

  static String ofPositional(Parameter parameter) {
    return describe(parameter, new ArrayList<>(List.of(ParameterSyntax.typeOf(parameter))));
  }

  static String ofFlag(Signature signature, Parameter parameter) {
    List<String> notes = new ArrayList<>();
    List<String> path = parameter.path();
    if (parameter.isRequired()) {
      Optional<Parameter> parent =
          path.size() > 1 ? signature.at(path.subList(0, path.size() - 1)) : Optional.empty();
      notes.add(parent.isEmpty() ? "required" : "required in --" + parent.get().name());
    }
    return describe(parameter, notes);
  }

  private static String describe(Parameter parameter, List<String> notes) {
    Shape shape = parameter.shape();
    Shape word = parameter.wordShape();
    if (shape.keyword("deprecated").booleanValue(false)) {
      notes.add("deprecated");
    }
    allowedValues(word, notes);
    rules(shape, "", notes);
    if (word != shape) {
      rules(word, "each ", notes);
    }
    if (!word.propertyNames().isEmpty() && word != shape) {
      notes.add(
          "keys: "
              + Wording.list(
                  word.propertyNames().stream().<JsonNode>map(StringNode::valueOf).toList(),
                  MOST_VALUES));
    }
    if (!parameter.isSecret()) {
      samples(shape, notes);
    }
    if (parameter.variable().isPresent()) {
      notes.add("env: " + parameter.variable().get());
    }
    String description = parameter.description().strip();
    return notes.isEmpty()
        ? description
        : (description + " (" + String.join("; ", notes) + ")").strip();
  }

  private static void allowedValues(Shape shape, List<String> notes) {
    if (!shape.values().isEmpty()) {
      String lead =
          shape.isOpen(JsonType.STRING)
                  || shape.isOpen(JsonType.INTEGER)
                  || shape.isOpen(JsonType.OBJECT)
              ? "also: "
              : shape.values().size() == 1 ? "must be " : "one of: ";
      notes.add(lead + Wording.list(shape.values(), MOST_VALUES));
    }
  }

  private static void rules(Shape shape, String lead, List<String> notes) {
    for (String bound : Wording.bounds(shape)) {
      notes.add(lead + bound);
    }
    String pattern = shape.keyword("pattern").asString("");
    if (!pattern.isEmpty()) {
      notes.add(lead + "matching " + Columns.cut(pattern, LONGEST_VALUE));
    }
    if (shape.keyword("not").size() == 1 && shape.keyword("not").has("const")) {
      notes.add(lead + "not " + Wording.typed(shape.keyword("not").get("const")));
    }
  }

  private static void samples(Shape shape, List<String> notes) {
    JsonNode fallback = shape.keyword("default");
    if (!fallback.isMissingNode() && !fallback.isNull() && !shape.hasSecretIn(fallback)) {
      notes.add(
          "default: "
              + Columns.cut(ControlCharacters.line(Wording.typed(fallback)), LONGEST_VALUE));
    }
    List<String> examples = new ArrayList<>();
    for (JsonNode example :
        !shape.annotation("example").isMissingNode()
            ? List.of(shape.annotation("example"))
            : shape.annotation("examples")) {
      if (examples.size() < MOST_EXAMPLES && !shape.hasSecretIn(example)) {
        examples.add(Columns.cut(ControlCharacters.line(Wording.typed(example)), LONGEST_VALUE));
      }
    }
    if (!examples.isEmpty()) {
      notes.add("e.g. " + String.join(", ", examples));
    }
  }
}
