package dev.schemarun.cli.internal.terminal;

import static java.util.stream.Collectors.joining;

import dev.schemarun.cli.internal.input.Complaints;
import dev.schemarun.cli.internal.input.Input;
import dev.schemarun.cli.internal.io.Safe;
import dev.schemarun.cli.internal.words.Command;
import dev.schemarun.schema.Problem;
import dev.schemarun.schema.internal.json.Limits;
import dev.schemarun.schema.internal.json.Pointers;
import dev.schemarun.schema.internal.json.UnreadableException;
import dev.schemarun.schema.internal.model.Parameter;
import dev.schemarun.schema.internal.model.Signature;
import dev.schemarun.schema.internal.shape.Type;
import dev.schemarun.schema.internal.validation.Violation;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/** Asks for what an input lacks, until it is whole or nothing is left to ask. */
public final class Interview {
  private final Keyboard keyboard;
  private final Command command;
  private final Signature signature;
  private final Set<List<String>> asked = new HashSet<>();
  private Input input;
  private boolean hasEnded;

  public Interview(Keyboard keyboard, Input input) {
    this.keyboard = keyboard;
    this.command = input.command();
    this.signature = command.signature();
    this.input = input;
  }

  /** The input with the answers, or as it was if the person ends the input with Ctrl-D. */
  public Input conduct() {
    Input original = input;
    for (Parameter positional : signature.positionals()) {
      if (positional.isRequired()) {
        ask(positional);
      }
    }
    signature.holder().ifPresent(this::askRequiredMembers);
    int before = -1;
    while (!hasEnded && asked.size() > before) {
      before = asked.size();
      input.problems().stream().filter(Input::isLack).findFirst().ifPresent(this::mend);
    }
    if (hasEnded) {
      return original;
    }
    if (input.problems().isEmpty()) {
      keyboard.say("Same as: " + Safe.line(EquivalentLine.of(input)));
    }
    return input;
  }

  /**
   * Those with a default, and booleans, are asked as well: the person is choosing, not omitting.
   */
  private void askRequiredMembers(Parameter owner) {
    for (Parameter member : owner.members().all()) {
      if (owner.shape().required().contains(member.path().get(member.path().size() - 1))) {
        ask(member);
      }
    }
  }

  private void mend(Problem problem) {
    if (problem.keyword().equals(Violation.REQUIRED)) {
      askAt(problem.pointer());
      return;
    }
    List<JsonNode> forms = problem.expected().valueStream().distinct().toList();
    List<String> labels =
        forms.stream()
            .map(
                form ->
                    form.valueStream()
                        .map(pointer -> new Complaints(input).place(pointer.asString()))
                        .collect(joining(" ")))
            .toList();
    Optional<List<Integer>> chosen =
        new Menu(keyboard, "? Which form", labels, false, List.of()).ask();
    hasEnded = chosen.isEmpty();
    chosen.ifPresent(one -> forms.get(one.get(0)).forEach(pointer -> askAt(pointer.asString())));
  }

  private void askAt(String pointer) {
    signature.at(Pointers.pathOf(pointer)).ifPresent(this::ask);
  }

  private void ask(Parameter parameter) {
    if (hasEnded
        || input.gives(parameter)
        || !asked.add(parameter.path())
        || parameter.path().size() > Limits.NESTING) {
      return;
    }
    if (parameter.shape().domain().isOnly(Type.OBJECT) && !parameter.members().all().isEmpty()) {
      askRequiredMembers(parameter);
      input = input.gives(parameter) ? input : input.with(parameter, List.of("{}"));
      return;
    }
    List<String> objections;
    do {
      Optional<List<String>> words = new Question(keyboard, command, parameter).ask();
      hasEnded = words.isEmpty();
      Input answered = input.with(parameter, words.orElse(List.of()));
      objections = hasEnded ? List.of() : objections(answered, parameter);
      objections.forEach(
          objection -> keyboard.say(keyboard.style().error("!") + " " + Safe.line(objection)));
      input = objections.isEmpty() ? answered : input;
    } while (!objections.isEmpty());
  }

  private static List<String> objections(Input answered, Parameter parameter) {
    try {
      Signature signature = answered.command().signature();
      return answered.problems().stream()
          .filter(problem -> !problem.keyword().equals(Violation.CONFLICT))
          .filter(
              problem ->
                  signature
                      .at(Pointers.pathOf(problem.pointer()))
                      .filter(at -> Pointers.startsWith(at.path(), parameter.path()))
                      .isPresent())
          .map(new Complaints(answered)::of)
          .toList();
    } catch (UnreadableException e) {
      return List.of(e.reason());
    }
  }
}
