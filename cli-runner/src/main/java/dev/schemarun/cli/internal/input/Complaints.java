package dev.schemarun.cli.internal.input;

import static java.util.stream.Collectors.joining;

import dev.schemarun.cli.internal.words.Arguments;
import dev.schemarun.schema.Problem;
import dev.schemarun.schema.internal.json.Pointers;
import dev.schemarun.schema.internal.model.Parameter;
import dev.schemarun.schema.internal.model.Signature;
import dev.schemarun.schema.internal.wording.Messages;
import dev.schemarun.schema.internal.wording.Phrases;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Words what is wrong with an input, naming each place as the user gave it. */
public final class Complaints {
  private static final int MOST_STRAY_WORDS = 5;

  private final Input input;

  public Complaints(Input input) {
    this.input = input;
  }

  /** The mistakes in the words, then the problems that do not merely follow from them. */
  public List<String> all(List<Problem> problems) {
    Set<String> complaints = new LinkedHashSet<>(input.arguments.mistakes());
    if (!input.strayWords.isEmpty()) {
      complaints.add(stray());
    }
    for (Problem problem : input.binding.explain(problems, input.whole.value())) {
      if (!isExcused(problem)) {
        complaints.add(of(problem));
      }
    }
    return List.copyOf(complaints);
  }

  public String of(Problem problem) {
    return Messages.sentence(place(problem.pointer()), Messages.of(problem, this::place));
  }

  private boolean isExcused(Problem problem) {
    List<String> path = Pointers.pathOf(problem.pointer());
    return Input.isLack(problem)
        && input.arguments.excused().stream()
            .anyMatch(p -> Pointers.startsWith(p, path) || Pointers.startsWith(path, p));
  }

  private String stray() {
    List<String> words = input.strayWords;
    // A secret with a space in it, or one whose flag was forgotten, would end up here.
    String shown =
        input.command.model().hasSecrets()
            ? ""
            : " "
                + words.stream().limit(MOST_STRAY_WORDS).map(Phrases::quote).collect(joining(", "))
                + (words.size() > MOST_STRAY_WORDS ? " and more" : "");
    return (words.size() == 1 ? "unexpected argument" : "unexpected arguments")
        + shown
        + strayAdvice();
  }

  private String strayAdvice() {
    Signature signature = input.command.signature();
    List<Arguments.Setting> settings = input.arguments.settings();
    if (signature.isJsonOnly()) {
      return "; give the input with --input-json or --input-file";
    }
    if (!signature.positionals().isEmpty()) {
      return "; it takes at most " + signature.positionals().size();
    }
    return settings.stream()
        .map(Arguments.Setting::parameter)
        .filter(Parameter::isList)
        .findFirst()
        .map(
            list ->
                "; for a list, repeat the flag: --" + list.name() + " a --" + list.name() + " b")
        .orElse("");
  }

  /** The place as the user gave it, or would. */
  public String place(String pointer) {
    List<String> path = Pointers.pathOf(pointer);
    Parameter parameter = input.command.signature().at(path).orElse(null);
    boolean isTyped =
        parameter != null
            && input.binding.hasWordFor(
                parameter.arity() == Parameter.Arity.REST ? path : parameter.path());
    boolean isFromWhole =
        input.isInWhole(path)
            ? !input.binding.hasWordFor(path)
                && (!path.isEmpty() || input.fromEnvironment.isEmpty())
            : !isTyped
                && !input.whole.value().isMissingNode()
                && (parameter == null || path.size() > parameter.path().size());
    if (isFromWhole) {
      return (path.isEmpty() ? "" : Phrases.quote(Messages.place(pointer)) + " in ")
          + input.whole.source();
    }
    if (parameter == null) {
      return placeWithoutParameter(path);
    }
    String spelt = input.command.spell(parameter) + within(parameter, path);
    return isTyped
        ? spelt
        : input.variableFor(path).map(variable -> variable + " (for " + spelt + ")").orElse(spelt);
  }

  private String placeWithoutParameter(List<String> path) {
    Signature signature = input.command.signature();
    boolean isWhole =
        path.isEmpty() || signature.holder().map(Parameter::path).orElse(List.of()).equals(path);
    if (isWhole) {
      return signature.isJsonOnly() ? "the input (--input-json or --input-file)" : "the input";
    }
    return Messages.place(Pointers.of(path));
  }

  /** The way from the parameter down to the place: ".port", or " (item 2)". */
  private static String within(Parameter parameter, List<String> path) {
    if (parameter.arity() == Parameter.Arity.REST) {
      return " (argument " + (Pointers.index(path.get(0)) + 1) + ")";
    }
    List<String> below = path.subList(parameter.path().size(), path.size());
    if (below.isEmpty()) {
      return "";
    }
    int item = parameter.shape().isArray() ? Pointers.index(below.get(0)) : -1;
    if (item < 0) {
      return "." + String.join(".", below);
    }
    String inside =
        below.size() == 1 ? "" : ", " + Messages.place(Pointers.of(below.subList(1, below.size())));
    return " (item " + (item + 1) + inside + ")";
  }
}
