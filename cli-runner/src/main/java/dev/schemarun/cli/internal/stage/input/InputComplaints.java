package dev.schemarun.cli.internal.stage.input;

import static java.util.stream.Collectors.joining;

import dev.schemarun.cli.internal.stage.command.Selection;
import dev.schemarun.cli.internal.stage.command.UsageException;
import dev.schemarun.cli.internal.stage.flags.Arguments;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.schema.Problem;
import dev.schemarun.schema.form.Parameter;
import dev.schemarun.schema.form.Signature;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.Wording;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Words what is wrong with an input, naming each place as the user gave it. */
public final class InputComplaints {
  private static final int MOST_STRAY_WORDS = 5;

  private final CommandInput input;

  public InputComplaints(CommandInput input) {
    this.input = input;
  }

  /**
   * The failure as the user should see it: with its problems in the user's terms, if it has any.
   */
  public RuntimeException about(ProcedureException failure) {
    if (failure.problems().isEmpty()) {
      return failure;
    }
    UsageException usage = refusal(failure.problems());
    usage.initCause(failure);
    return usage;
  }

  /**
   * The error for mistakes in the words. If a default command was run and its first word is close
   * to another command's name, this reports an unknown command instead.
   */
  UsageException aboutWords(Selection selection) {
    String first = selection.named().hasProcedure() ? "" : selection.firstValue().orElse("");
    String hint = first.isEmpty() || first.startsWith("-") ? "" : selection.hint(first);
    if (!hint.isEmpty()) {
      return new UsageException(
          "",
          List.of("unknown command " + Wording.quote(first) + hint),
          selection.program(),
          selection.named());
    }
    return refusal(input.isPartial() ? List.of() : input.problems());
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
    return problem.describe(this::place);
  }

  private boolean isExcused(Problem problem) {
    List<String> path = problem.path();
    return CommandInput.isLack(problem)
        && input.arguments.excused().stream().anyMatch(p -> areNested(p, path));
  }

  private static boolean areNested(List<String> one, List<String> other) {
    int common = Math.min(one.size(), other.size());
    return one.subList(0, common).equals(other.subList(0, common));
  }

  private UsageException refusal(List<Problem> problems) {
    return new UsageException(
        "the input to '" + input.command.title() + "'",
        all(problems),
        input.command.program(),
        input.command.node());
  }

  private String stray() {
    List<String> words = input.strayWords;
    // If the command has secrets, stray words are not quoted. A secret with a space in it, or one
    // whose flag was forgotten, would end up among them.
    String shown =
        input.command.schema().hasSecrets()
            ? ""
            : " "
                + words.stream().limit(MOST_STRAY_WORDS).map(Wording::quote).collect(joining(", "))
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
        .map(list ->
            "; for a list, repeat the flag: --" + list.name() + " a --" + list.name() + " b")
        .orElse("");
  }

  /**
   * Names a part of the input by where it came from: a flag, a variable, a file or a key in the
   * config. A part that was not given is named by its flag.
   */
  public String place(List<String> path) {
    Parameter parameter = input.command.signature().at(path).orElse(null);
    boolean isTyped =
        parameter != null
            && input.binding.hasWordFor(
                parameter.arity() == Parameter.Arity.REST ? path : parameter.path());
    Optional<String> inConfig = input.placeInConfig(path);
    if (inConfig.isPresent()
        && !input.whole.has(path)
        && !input.binding.hasWordFor(path)
        && input.variableFor(path).isEmpty()) {
      return inConfig.get();
    }
    boolean isFromWhole =
        input.whole.has(path)
            ? !input.binding.hasWordFor(path)
                && (!path.isEmpty() || input.fromEnvironment.isEmpty())
            : !isTyped
                && !input.whole.value().isMissingNode()
                && (parameter == null || path.size() > parameter.path().size());
    if (isFromWhole) {
      return (path.isEmpty() ? "" : Wording.quote(Problem.place(path)) + " in ")
          + input.whole.sourceOf(path);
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
    return Problem.place(path);
  }

  /** The way from the parameter down to the place: ".port", or " (item 2)". */
  private static String within(Parameter parameter, List<String> path) {
    if (parameter.arity() == Parameter.Arity.REST) {
      return " (argument " + (Integer.parseInt(path.get(0)) + 1) + ")";
    }
    List<String> below = path.subList(parameter.path().size(), path.size());
    if (below.isEmpty()) {
      return "";
    }
    int item = parameter.shape().isArray() ? Json.index(below.get(0)) : -1;
    if (item < 0) {
      return "." + String.join(".", below);
    }
    String inside = below.size() == 1 ? "" : ", " + Problem.place(below.subList(1, below.size()));
    return " (item " + (item + 1) + inside + ")";
  }
}
