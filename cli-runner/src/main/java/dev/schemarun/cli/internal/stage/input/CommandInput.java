package dev.schemarun.cli.internal.stage.input;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.stage.argv.OutputFlags;
import dev.schemarun.cli.internal.stage.command.Command;
import dev.schemarun.cli.internal.stage.command.RequiredConstants;
import dev.schemarun.cli.internal.stage.command.Selection;
import dev.schemarun.cli.internal.stage.command.UsageException;
import dev.schemarun.cli.internal.stage.flags.Arguments;
import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.host.PreparedCall;
import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.Problem;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.form.Binding;
import dev.schemarun.schema.form.Parameter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** One call's input, and where each part of it came from. */
public final class CommandInput {
  final Command command;
  final Arguments arguments;
  final WholeInput whole;
  final Binding binding;
  final List<String> strayWords;
  final List<Parameter> fromEnvironment = new ArrayList<>();
  private final List<Parameter> takersOfOperands;
  private final @Nullable Function<Command, List<ConfigSection>> config;
  private final List<ConfigSection> sections;
  private final Set<String> warnedKeys = new HashSet<>();
  private final ValueFiles files;
  private final Environment env;

  /**
   * Reads the whole input, if one is given, and lays the words and variables over it. Throws {@link
   * UsageException} if the words are not in order.
   */
  public static CommandInput assemble(
      Selection selection,
      Command command,
      Arguments arguments,
      Optional<Config> config,
      Environment env) {
    CommandInput input =
        new CommandInput(
            command,
            arguments,
            WholeInput.read(command, arguments, env),
            config.isEmpty() ? null : config.get()::sectionsFor,
            new ValueFiles(env),
            env);
    if (!input.isWellFormed()) {
      throw new InputComplaints(input).aboutWords(selection);
    }
    if (command.mounted().procedure().isDeprecated()) {
      env.warn("'" + command.title() + "' is deprecated");
    }
    return input;
  }

  /** An input that no config file adds to. */
  public CommandInput(Command command, Arguments arguments, WholeInput whole, Environment env) {
    this(command, arguments, whole, null, new ValueFiles(env), env);
  }

  CommandInput(
      Command command,
      Arguments arguments,
      WholeInput whole,
      @Nullable Function<Command, List<ConfigSection>> config,
      ValueFiles files,
      Environment env) {
    this.config = config;
    this.files = files;
    this.command = command;
    this.arguments = arguments;
    this.whole = whole;
    this.env = env;
    this.binding = new Binding(command.signature());
    // First bind the positionals that were given by a flag, so that the operands skip them. Answers
    // to prompts are bound after the operands.
    for (Arguments.Setting setting : arguments.settings()) {
      if (standsForOperand(setting)) {
        bind(setting);
      }
    }
    this.takersOfOperands = binding.positionalsFor(arguments.operands().size());
    this.strayWords = binding.addPositionals(arguments.operands());
    for (Arguments.Setting setting : arguments.settings()) {
      if (!standsForOperand(setting)) {
        bind(setting);
      }
    }
    this.sections = config == null ? List.of() : config.apply(command);
    JsonNode fromConfig = MissingNode.getInstance();
    for (ConfigSection section : sections) {
      fromConfig = Binding.merge(fromConfig, section.values());
    }
    if (!fromConfig.isEmpty()) {
      binding.addFallbacks(fromConfig);
    }
    if (command.schema().uses("x-cli")) {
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

  /** The format that the flag names, else the config's; empty if neither names one. */
  public String outputFormat() {
    String format = "";
    for (ConfigSection section : sections) {
      format = section.outputFormat().isEmpty() ? format : section.outputFormat();
    }
    return arguments.has(OutputFlags.FORMAT) ? arguments.get(OutputFlags.FORMAT) : format;
  }

  /** The input before defaults and validation; a missing node if there is none. */
  public JsonNode value() {
    return over(whole.value());
  }

  /** The words and variables laid over another whole input. */
  public JsonNode over(JsonNode other) {
    try {
      return bound(other);
    } catch (UnreadableException e) {
      throw ProcedureException.invalid(List.of(e.asProblem()));
    }
  }

  /**
   * Has the procedure accept a value that was made from this input, and warns of keys in it that
   * seem misspelt.
   */
  public PreparedCall accept(JsonNode value, Context context) {
    PreparedCall call = command.mounted().accept(value, context);
    NearKeys.warnOf(command.schema().shape(), value, warnedKeys, env);
    return call;
  }

  /** Whether the words themselves are in order, whatever the schema makes of their values. */
  public boolean isWellFormed() {
    return arguments.mistakes().isEmpty() && strayWords.isEmpty();
  }

  /** What the schema finds wrong with the input. */
  public List<Problem> problems() {
    try {
      return binding.explain(
          command.schema().check(bound(whole.value())).problems(), whole.value());
    } catch (UnreadableException e) {
      return List.of(e.asProblem());
    }
  }

  /**
   * What the schema finds wrong, but for the lack of a property that a call with this context may
   * leave out.
   */
  public List<Problem> problems(Context context) {
    Set<String> waived = command.mounted().procedure().waivedProperties(context);
    return problems().stream()
        .filter(problem ->
            !isLack(problem)
                || problem.path().size() != 1
                || !waived.contains(problem.path().get(0)))
        .toList();
  }

  /** Whether a word, a variable or the whole input gives the parameter. */
  public boolean gives(Parameter parameter) {
    return binding.hasWordFor(parameter.path())
        || whole.has(parameter.path())
        || variableFor(parameter.path()).isPresent()
        || placeInConfig(parameter.path()).isPresent();
  }

  /** A copy with further words for the parameter. */
  public CommandInput with(Parameter parameter, List<String> words) {
    return new CommandInput(command, arguments.with(parameter, words), whole, config, files, env);
  }

  /** Every word with its parameter: the operands, then the flags. */
  public List<Arguments.Setting> settings() {
    List<Arguments.Setting> settings = new ArrayList<>();
    for (Parameter positional : takersOfOperands) {
      settings.add(new Arguments.Setting(positional, arguments.operands().get(settings.size())));
    }
    settings.addAll(arguments.settings());
    return settings;
  }

  /** Whether the word is a secret, or JSON or a map's entry that could hold one. */
  public boolean isSecret(Arguments.Setting setting) {
    return !setting.isFile()
        && command.schema().hasSecrets()
        && setting.parameter().isSecret(setting.word());
  }

  /** Whether the problem is that something was left out. */
  public static boolean isLack(Problem problem) {
    return !problem.missing().isEmpty();
  }

  /** Whether the rest of the input is still to come, as under --batch. */
  boolean isPartial() {
    return arguments.runner().stream().anyMatch(setting -> setting.flag().readsEveryInput());
  }

  /**
   * Names the key and the config file that give this part of the input, such as "'db.port' in
   * app.yaml". If several sections give it, this names the one that wins. It is empty if none does.
   */
  Optional<String> placeInConfig(List<String> path) {
    List<String> start = command.signature().holder().map(Parameter::path).orElse(path);
    if (path.size() <= start.size() || !path.subList(0, start.size()).equals(start)) {
      return Optional.empty();
    }
    List<String> within = path.subList(start.size(), path.size());
    return sections.stream()
        .filter(section -> section.gives(within))
        .reduce((weaker, stronger) -> stronger)
        .map(section -> section.place(within));
  }

  private JsonNode bound(JsonNode beneath) {
    JsonNode value = binding.bind(beneath);
    // An input that is all JSON, such as a line of a batch, gets no constants and needs no copy.
    return beneath.isContainer() && arguments.settings().isEmpty()
        ? value
        : RequiredConstants.fill(command.signature().shape(), value, beneath);
  }

  private void bind(Arguments.Setting setting) {
    if (setting.kind() == Arguments.Setting.Kind.NULL) {
      binding.addNull(setting.parameter());
    } else {
      binding.add(setting.parameter(), files.wordOf(setting));
    }
  }

  private boolean standsForOperand(Arguments.Setting setting) {
    return (setting.isFile() || setting.parameter().isAlsoNamed())
        && command.signature().isPositional(setting.parameter());
  }

  Optional<String> variableFor(List<String> path) {
    return fromEnvironment.stream()
        .filter(parameter -> parameter.includes(path))
        .findFirst()
        .flatMap(Parameter::variable);
  }

  /**
   * Adds the values of the parameters' environment variables. An empty variable counts as not set,
   * unless the parameter takes any string.
   */
  private void readEnvironment(List<Parameter> parameters) {
    for (Parameter parameter : parameters) {
      String word =
          parameter.variable().isPresent()
              ? env.variables().apply(parameter.variable().get())
              : null;
      if (word != null && (!word.isEmpty() || parameter.shape().isOpen(JsonType.STRING))) {
        binding.addFallback(parameter, word);
        fromEnvironment.add(parameter);
      }
    }
  }
}
