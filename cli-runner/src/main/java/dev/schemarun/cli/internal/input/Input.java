package dev.schemarun.cli.internal.input;

import dev.schemarun.cli.internal.io.Host;
import dev.schemarun.cli.internal.words.Arguments;
import dev.schemarun.cli.internal.words.Command;
import dev.schemarun.schema.Problem;
import dev.schemarun.schema.internal.json.Pointers;
import dev.schemarun.schema.internal.model.Binding;
import dev.schemarun.schema.internal.model.Parameter;
import dev.schemarun.schema.internal.model.Secrets;
import dev.schemarun.schema.internal.shape.Shape;
import dev.schemarun.schema.internal.shape.Type;
import dev.schemarun.schema.internal.shape.Words;
import dev.schemarun.schema.internal.validation.Violation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** One call's input, and where each part of it came from. */
public final class Input {
  final Command command;
  final Arguments arguments;
  final WholeInput whole;
  final Binding binding;
  final List<String> strayWords;
  final List<Parameter> fromEnvironment = new ArrayList<>();
  private final Host host;

  public Input(Command command, Arguments arguments, WholeInput whole, Host host) {
    this.command = command;
    this.arguments = arguments;
    this.whole = whole;
    this.host = host;
    this.binding = new Binding(command.model());
    this.strayWords = binding.addPositionals(arguments.operands());
    for (Arguments.Setting setting : arguments.settings()) {
      binding.add(setting.parameter(), setting.word());
    }
    if (command.model().uses("x-cli")) {
      readEnvironment(command.signature().positionals());
      readEnvironment(command.signature().namedAndNested());
    }
  }

  public Command command() {
    return command;
  }

  public Arguments arguments() {
    return arguments;
  }

  /** The input before defaults and validation; a missing node if there is none. */
  public JsonNode value() {
    return over(whole.value());
  }

  /** The words and variables laid over another whole input. */
  public JsonNode over(JsonNode other) {
    return binding.bind(other);
  }

  /** Whether the words themselves are in order, whatever the schema makes of their values. */
  public boolean isWellFormed() {
    return arguments.mistakes().isEmpty() && strayWords.isEmpty();
  }

  /** What the schema finds wrong with the input. */
  public List<Problem> problems() {
    return binding.explain(command.model().check(value()).problems(), whole.value());
  }

  /** Whether a word, a variable or the whole input gives the parameter. */
  public boolean gives(Parameter parameter) {
    return binding.hasWordFor(parameter.path())
        || isInWhole(parameter.path())
        || variableFor(parameter.path()).isPresent();
  }

  /** A copy with further words for the parameter. */
  public Input with(Parameter parameter, List<String> words) {
    return new Input(command, arguments.with(parameter, words), whole, host);
  }

  /** Every word with its parameter: the operands, then the flags. */
  public List<Arguments.Setting> settings() {
    List<Parameter> positionals = command.signature().positionals();
    List<Arguments.Setting> settings = new ArrayList<>();
    for (String word :
        arguments.operands().subList(0, arguments.operands().size() - strayWords.size())) {
      settings.add(
          new Arguments.Setting(
              positionals.get(Math.min(settings.size(), positionals.size() - 1)), word));
    }
    settings.addAll(arguments.settings());
    return settings;
  }

  /** Whether the word is a secret, or JSON or a map's entry that could hold one. */
  public boolean isSecret(Arguments.Setting setting) {
    Parameter parameter = setting.parameter();
    Shape shape = parameter.wordShape();
    if (parameter.isSecret() || shape.domain().isScalar() || !command.model().hasSecrets()) {
      return parameter.isSecret();
    }
    JsonNode value = Words.read(shape, setting.word());
    return !value.isContainer() || Secrets.within(shape, value);
  }

  /** Whether the problem is that something was left out. */
  public static boolean isLack(Problem problem) {
    return problem.keyword().equals(Violation.REQUIRED)
        || problem.keyword().equals(Violation.ANY_REQUIRED);
  }

  boolean isInWhole(List<String> path) {
    JsonNode value = whole.value();
    for (String step : path) {
      value = Pointers.child(value, step);
    }
    return !value.isMissingNode();
  }

  Optional<String> variableFor(List<String> path) {
    return fromEnvironment.stream()
        .filter(parameter -> Pointers.startsWith(path, parameter.path()))
        .findFirst()
        .flatMap(Parameter::variable);
  }

  /** An empty variable counts as not set, unless the empty string is a possible value. */
  private void readEnvironment(List<Parameter> parameters) {
    for (Parameter parameter : parameters) {
      String word =
          parameter.variable().isPresent()
              ? host.environment().apply(parameter.variable().get())
              : null;
      if (word != null && (!word.isEmpty() || parameter.shape().domain().isOpen(Type.STRING))) {
        binding.addFallback(parameter, word);
        fromEnvironment.add(parameter);
      }
    }
  }
}
