package dev.schemarun.cli.internal.stage.input;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.source.SourceKind;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.command.Command;
import dev.schemarun.cli.internal.stage.command.Selection;
import dev.schemarun.cli.internal.stage.command.UsageException;
import dev.schemarun.cli.internal.stage.flags.Arguments;
import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.schema.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/**
 * Puts the routers' options together, from flags, what a shell was started with, variables, config
 * files and a launcher.
 */
public final class ProgramOptions {
  private final Selection selection;
  private final Arguments arguments;
  private final Environment env;
  private final ValueFiles files;

  private ProgramOptions(Selection selection, Arguments arguments, Environment env) {
    this.selection = selection;
    this.arguments = arguments;
    this.env = env;
    this.files = new ValueFiles(env);
  }

  /**
   * The program's context with the options in it. Throws {@link UsageException} if they are not
   * valid.
   *
   * @param command the command that is about to run, or null for a server or a shell. A missing
   *     option is an error only if one of this command's routers requires it.
   */
  public static Context resolve(
      Selection selection,
      @Nullable Command command,
      Arguments arguments,
      Optional<Config> config,
      Environment env) {
    Context context = selection.program().settings().context();
    return selection.options().isEmpty()
        ? context
        : context.withOptions(new ProgramOptions(selection, arguments, env).over(config, command));
  }

  /**
   * The context for a shell's lines, after checking the options. It has only those that were given,
   * and the config beside them, so that a line's own --config can outrank what a file or a launcher
   * says.
   */
  public static Context forShell(
      Selection selection, Arguments arguments, Optional<Config> config, Environment env) {
    Context context = selection.program().settings().context();
    if (selection.options().isPresent()) {
      ProgramOptions options = new ProgramOptions(selection, arguments, env);
      options.over(config, null);
      context = context.withOptions(options.given());
    }
    return config.isEmpty() ? context : context.with(Config.class, config.get());
  }

  private JsonNode over(Optional<Config> config, @Nullable Command command) {
    Program program = selection.program();
    StdinUses.refuseSeveral(program, arguments);
    boolean hasLayers = config.isPresent() || program.sources().remote().isPresent();
    CommandInput input =
        inputOver(hasLayers ? new OptionLayers(program, config, given())::sectionsFor : null);
    Set<String> inScope =
        command == null
            ? input.command().signature().shape().propertyNames()
            : command
                .mounted()
                .options()
                .map(schema -> schema.shape().propertyNames())
                .orElse(Set.of());
    List<Problem> problems =
        input.problems().stream()
            .filter(problem ->
                problem.missing().isEmpty()
                    || inScope.contains(problem.missing().get(0).get(0).get(0)))
            .toList();
    if (!problems.isEmpty()) {
      throw new UsageException(
          "the options", new InputComplaints(input).all(problems), program, null);
    }
    return input.value();
  }

  /**
   * What flags, variables and the shell give. If that cannot be read, it is nothing, and {@link
   * #over} says why.
   */
  private JsonNode given() {
    try {
      return inputOver(null).value();
    } catch (ProcedureException e) {
      return MissingNode.getInstance();
    }
  }

  private CommandInput inputOver(@Nullable Function<Command, List<ConfigSection>> layers) {
    WholeInput ofShell =
        WholeInput.of(selection.program().settings().context().options(), "the options");
    return new CommandInput(
        selection.options().orElseThrow(), asOwnFlags(arguments), ofShell, layers, files, env);
  }

  /**
   * The options' flags, as if they were a command's. A header may be written as for curl, with a
   * colon in place of the equals sign.
   */
  private static Arguments asOwnFlags(Arguments arguments) {
    List<Arguments.Setting> flags = new ArrayList<>();
    for (Arguments.Setting flag : arguments.options()) {
      boolean isHeader = !flag.isFile() && SourceKind.isHeaders(flag.parameter().shape());
      flags.add(
          isHeader
              ? new Arguments.Setting(
                  flag.parameter(), flag.word().replaceFirst("^\\s*([^=:{]+):\\s*", "$1="))
              : flag);
    }
    return new Arguments(List.of(), flags, List.of(), arguments.runner(), List.of(), List.of());
  }
}
