package dev.schemarun.cli.internal.help;

import dev.schemarun.cli.internal.stage.command.FlagNames;
import dev.schemarun.cli.internal.stage.command.RequiredConstants;
import dev.schemarun.cli.internal.text.Columns;
import dev.schemarun.cli.internal.text.ControlCharacters;
import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.Shape;
import dev.schemarun.schema.form.Parameter;
import dev.schemarun.schema.form.Signature;
import dev.schemarun.schema.internal.support.Wording;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.BooleanNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.StringNode;

/** What help says about one parameter: its description, then its rules in brackets. */
final class ParameterNotes {
  private static final int MOST_VALUES = 40;
  private static final int MOST_EXAMPLES = 3;
  private static final int LONGEST_VALUE = 120;

  /** How much of a description is shown. */
  enum Length {
    OPENING,
    WHOLE
  }

  private ParameterNotes() {}

  static String ofPositional(Parameter parameter, Length length) {
    List<String> notes = new ArrayList<>(List.of(ParameterSyntax.typeOf(parameter)));
    if (parameter.isAlsoNamed()) {
      notes.add("or --" + parameter.name());
    }
    if (parameter.setting("rest").booleanValue(false)) {
      notes.add("every word from its first on, flags too");
    }
    return describe(parameter, notes, length);
  }

  static String ofFlag(Signature signature, Parameter parameter, Length length) {
    List<String> notes = new ArrayList<>();
    List<String> path = parameter.path();
    if (RequiredConstants.isDemanded(parameter)) {
      Optional<Parameter> parent =
          path.size() > 1 ? signature.at(path.subList(0, path.size() - 1)) : Optional.empty();
      notes.add(parent.isEmpty() ? "required" : "required in --" + parent.get().name());
    }
    if (FlagNames.counts(parameter)) {
      notes.add("repeat it for more");
    }
    if (parameter.isClearable() && !parameter.declaredDefault().isNull()) {
      notes.add("--no-" + parameter.name() + " gives null");
    }
    return describe(parameter, notes, length);
  }

  private static String describe(Parameter parameter, List<String> notes, Length length) {
    Shape shape = parameter.shape();
    Shape word = parameter.wordShape();
    if (shape.keyword("deprecated").booleanValue(false)) {
      notes.add("deprecated");
    }
    boolean isTuple = shape.tupleLength() > 0 && !word.equals(shape);
    if (isTuple) {
      notes.add("in order: " + String.join(", ", ParameterSyntax.typesOfItems(shape)));
    } else if (!parameter.isSecret()) {
      allowedValues(word, notes);
    }
    if (word.annotation("format").asString("").equals("duration") && word.values().isEmpty()) {
      notes.add("such as 30s or 1h30m");
    }
    rules(shape, "", notes);
    if (!word.equals(shape) && !isTuple) {
      rules(word, "each ", notes);
    }
    if (!word.propertyNames().isEmpty() && !word.equals(shape) && !isTuple) {
      notes.add(
          "keys: "
              + Wording.list(
                  word.propertyNames().stream().<JsonNode>map(StringNode::valueOf).toList(),
                  MOST_VALUES));
    }
    if (!parameter.isSecret()) {
      samples(shape, parameter.declaredDefault(), notes);
    }
    if (parameter.suitsAFile() && !parameter.name().contains(" ")) {
      notes.add("or --" + parameter.name() + "-file");
    }
    if (parameter.variable().isPresent()) {
      notes.add("env: " + parameter.variable().get());
    }
    String description =
        length == Length.WHOLE
            ? Prose.reflow(parameter.description())
            : Prose.opening(parameter.description());
    return notes.isEmpty()
        ? description
        : (description + " (" + String.join("; ", notes) + ")").strip();
  }

  private static void allowedValues(Shape shape, List<String> notes) {
    if (shape.values().isEmpty() || shape.values().stream().anyMatch(shape::hasSecretIn)) {
      return;
    }
    Set<JsonNode> values =
        new LinkedHashSet<>(
            shape.isOpen(JsonType.BOOLEAN)
                ? List.of(BooleanNode.TRUE, BooleanNode.FALSE)
                : List.of());
    values.addAll(shape.values());
    boolean hasOthers =
        Stream.of(JsonType.STRING, JsonType.INTEGER, JsonType.OBJECT, JsonType.ARRAY)
            .anyMatch(shape::isOpen);
    notes.add(
        (hasOthers ? "also: " : values.size() == 1 ? "must be " : "one of: ")
            + Wording.list(values, MOST_VALUES));
  }

  private static void rules(Shape shape, String lead, List<String> notes) {
    for (String bound : Wording.bounds(shape)) {
      notes.add(lead + bound);
    }
    String pattern = shape.keyword("pattern").asString("");
    // Beside a format, a long pattern only spells the format out.
    if (!pattern.isEmpty()
        && (pattern.length() < LONGEST_VALUE / 2 || shape.keyword("format").isMissingNode())) {
      notes.add(lead + "matching " + Columns.cut(pattern, LONGEST_VALUE));
    }
    if (!shape.hasSecretIn(NullNode.getInstance())
        && shape.keyword("not").size() == 1
        && shape.keyword("not").has("const")) {
      notes.add(lead + "not " + Wording.typed(shape.keyword("not").get("const")));
    }
  }

  private static void samples(Shape shape, JsonNode fallback, List<String> notes) {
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
