package dev.schemarun.cli.internal.terminal;

import dev.schemarun.cli.internal.stage.command.Command;
import dev.schemarun.cli.internal.text.Columns;
import dev.schemarun.cli.internal.text.ControlCharacters;
import dev.schemarun.procedures.Result;
import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.form.Parameter;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Asks for one parameter in the way that suits its schema. */
final class Question {
  private static final int LONGEST_DESCRIPTION = 50;

  private final Keyboard keyboard;
  private final Parameter parameter;
  private final String text;
  private final JsonNode fallback;

  Question(Keyboard keyboard, Command command, Parameter parameter) {
    this.keyboard = keyboard;
    this.parameter = parameter;
    String description =
        Columns.cut(parameter.description().lines().findFirst().orElse(""), LONGEST_DESCRIPTION);
    this.text =
        ControlCharacters.line(
            "? "
                + command.spell(parameter)
                + (description.isEmpty() ? "" : " (" + description + ")"));
    this.fallback = parameter.shape().defaultValue();
  }

  /**
   * Asks, and returns the words of the answer. The list is empty if the default was accepted, and
   * the optional is empty after Ctrl-D.
   */
  Optional<List<String>> ask(List<String> candidates) {
    boolean isClosed =
        Stream.of(JsonType.STRING, JsonType.INTEGER, JsonType.OBJECT)
            .noneMatch(parameter.wordShape()::isOpen);
    boolean isList =
        parameter.arity() != Parameter.Arity.ONE || parameter.shape().isOnly(JsonType.ARRAY);
    if (parameter.isSwitch() && !isList) {
      return yesOrNo();
    }
    if (isClosed && !parameter.choices().isEmpty() && !parameter.isSecret()) {
      return choose(isList);
    }
    if (!candidates.isEmpty()) {
      List<String> labels =
          Stream.concat(candidates.stream(), Stream.of("(something else)")).toList();
      Optional<List<Integer>> chosen = new Menu(keyboard, text, labels, isList, List.of()).ask();
      if (chosen.isEmpty() || !chosen.get().contains(candidates.size())) {
        return chosen.map(indexes -> orEmpty(indexes.stream().map(candidates::get).toList()));
      }
    }
    return isList || parameter.takesEntries() ? several() : one();
  }

  private Optional<List<String>> yesOrNo() {
    boolean offered = fallback.booleanValue(false);
    while (true) {
      Optional<String> line = keyboard.readLine(text + (offered ? " [Y/n]: " : " [y/N]: "), false);
      String answer = line.orElse("").strip().toLowerCase(Locale.ROOT);
      boolean isYes = List.of("y", "yes", "true").contains(answer);
      if (answer.isEmpty() || isYes || List.of("n", "no", "false").contains(answer)) {
        return line.map(given -> List.of(Boolean.toString(answer.isEmpty() ? offered : isYes)));
      }
      keyboard.say("Answer y or n.");
    }
  }

  private Optional<List<String>> choose(boolean isList) {
    List<String> words = List.copyOf(parameter.choices().keySet());
    List<String> labels = new ArrayList<>();
    parameter
        .choices()
        .forEach((word, about) -> labels.add(about.isEmpty() ? word : word + " - " + about));
    List<Integer> offered =
        Result.of(fallback)
            .items()
            .map(v -> words.indexOf(Json.bare(v)))
            .filter(i -> i >= 0)
            .toList();
    return new Menu(keyboard, text, labels, isList, offered)
        .ask()
        .map(chosen -> orEmpty(chosen.stream().map(words::get).toList()));
  }

  private Optional<List<String>> one() {
    return keyboard
        .readLine(text + offer() + ": ", parameter.isSecret())
        .map(word -> word.isEmpty() && !fallback.isMissingNode() ? List.of() : List.of(word));
  }

  private Optional<List<String>> several() {
    keyboard.say(
        text
            + offer()
            + ": one "
            + (parameter.takesEntries() ? "key=value " : "")
            + "on each line, then an empty line");
    List<String> words = new ArrayList<>();
    while (true) {
      Optional<String> word =
          keyboard.readLine("  " + (words.size() + 1) + ": ", parameter.isSecret());
      if (word.isEmpty() || word.get().isEmpty()) {
        return word.map(end -> fallback.isMissingNode() ? orEmpty(words) : words);
      }
      words.add(word.get());
    }
  }

  private List<String> orEmpty(List<String> words) {
    return words.isEmpty() && parameter.arity() == Parameter.Arity.ONE
        ? List.of(parameter.takesEntries() ? "{}" : "[]")
        : words;
  }

  private String offer() {
    if (fallback.isMissingNode()) {
      return "";
    }
    return " ["
        + (parameter.shape().hasSecretIn(fallback)
            ? "hidden"
            : ControlCharacters.line(Wording.typed(fallback)))
        + "]";
  }
}
