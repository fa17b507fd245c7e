package dev.schemarun.cli.internal.terminal;

import static java.util.stream.Collectors.joining;

import dev.schemarun.cli.internal.stage.command.Command;
import dev.schemarun.cli.internal.stage.command.RequiredConstants;
import dev.schemarun.cli.internal.stage.input.CommandInput;
import dev.schemarun.cli.internal.stage.input.InputComplaints;
import dev.schemarun.cli.internal.text.ControlCharacters;
import dev.schemarun.procedures.Context;
import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.Problem;
import dev.schemarun.schema.form.Parameter;
import dev.schemarun.schema.form.Signature;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Asks for what an input lacks, until it is whole or nothing is left to ask. */
final class Interview {
  /** A recursive schema may require an object inside itself without end. */
  private static final int DEEPEST = 200;

  private final Keyboard keyboard;
  private final Context context;
  private final Command command;
  private final Signature signature;
  private final Set<List<String>> asked = new HashSet<>();
  private CommandInput input;
  private boolean hasEnded;

  Interview(Keyboard keyboard, CommandInput input, Context context) {
    this.context = context;
    this.keyboard = keyboard;
    this.command = input.command();
    this.signature = command.signature();
    this.input = input;
  }

  /** The input with the answers, or as it was if the person ends the input with Ctrl-D. */
  CommandInput conduct() {
    CommandInput original = input;
    for (Parameter positional : signature.positionals()) {
      if (positional.isRequired()) {
        ask(positional);
      }
    }
    signature.holder().ifPresent(this::askRequiredMembers);
    int before = -1;
    while (!hasEnded && asked.size() > before) {
      before = asked.size();
      input.problems(context).stream()
          .filter(CommandInput::isLack)
          .findFirst()
          .ifPresent(this::mend);
    }
    if (hasEnded) {
      return original;
    }
    if (input.problems(context).isEmpty()) {
      keyboard.say("Same as: " + ControlCharacters.line(EquivalentLine.of(input)));
    }
    return input;
  }

  /**
   * Asks for each required property. That includes booleans and properties with a default, because
   * someone who is being prompted expects to choose them.
   */
  private void askRequiredMembers(Parameter owner) {
    for (Parameter member : owner.members()) {
      boolean isFilledIn =
          (member.isRequired() && !RequiredConstants.isDemanded(member))
              || command
                  .mounted()
                  .procedure()
                  .waivedProperties(context)
                  .contains(String.join(".", member.path()));
      if (owner.shape().required().contains(member.path().getLast()) && !isFilledIn) {
        ask(member);
      }
    }
  }

  private void mend(Problem problem) {
    List<List<List<String>>> forms = problem.missing();
    if (problem.keyword().equals("required")) {
      askAt(problem.path());
      return;
    }
    List<String> labels =
        forms.stream()
            .map(form -> form.stream().map(new InputComplaints(input)::place).collect(joining(" ")))
            .toList();
    Optional<List<Integer>> chosen =
        new Menu(keyboard, "? Which form", labels, false, List.of()).ask();
    hasEnded = chosen.isEmpty();
    chosen.ifPresent(one -> forms.get(one.get(0)).forEach(this::askAt));
  }

  private void askAt(List<String> path) {
    signature.at(path).ifPresent(this::ask);
  }

  private void ask(Parameter parameter) {
    if (hasEnded
        || input.gives(parameter)
        || !asked.add(parameter.path())
        || parameter.path().size() > DEEPEST) {
      return;
    }
    if (parameter.shape().isOnly(JsonType.OBJECT) && !parameter.members().isEmpty()) {
      askRequiredMembers(parameter);
      input = input.gives(parameter) ? input : input.with(parameter, List.of("{}"));
      return;
    }
    List<String> objections;
    do {
      Optional<List<String>> words =
          new Question(keyboard, command, parameter)
              .ask(
                  parameter.isSecret()
                      ? List.of()
                      : command.mounted().candidates(parameter, "", context));
      hasEnded = words.isEmpty();
      CommandInput answered = input.with(parameter, words.orElse(List.of()));
      objections = hasEnded ? List.of() : objections(answered, parameter);
      objections.forEach(objection ->
          keyboard.say(keyboard.style().error("!") + " " + ControlCharacters.line(objection)));
      input = objections.isEmpty() ? answered : input;
    } while (!objections.isEmpty());
  }

  private List<String> objections(CommandInput answered, Parameter parameter) {
    Predicate<Parameter> isAsked = at -> parameter.includes(at.path());
    return answered.problems().stream()
        .filter(problem -> !problem.keyword().equals("conflict"))
        .filter(problem -> signature.at(problem.path()).filter(isAsked).isPresent())
        .map(new InputComplaints(answered)::of)
        .toList();
  }
}
