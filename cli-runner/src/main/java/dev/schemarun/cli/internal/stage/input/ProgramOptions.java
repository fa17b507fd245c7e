package dev.schemarun.cli.internal.stage.input;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.command.Command;
import dev.schemarun.cli.internal.stage.command.Selection;
import dev.schemarun.cli.internal.stage.command.UsageException;
import dev.schemarun.cli.internal.stage.flags.Arguments;
import dev.schemarun.procedures.Context;
import dev.schemarun.schema.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Puts the routers' options together, from flags, what a shell was started with, variables and the
 * config file.
 */
public final class ProgramOptions {
  private ProgramOptions() {}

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
    Program program = selection.program();
    Context context = program.settings().context();
    Command options = selection.options().orElse(null);
    if (options == null) {
      return context;
    }
    StdinUses.refuseSeveral(program, arguments);
    CommandInput input =
        new CommandInput(
            options,
            asOwnFlags(arguments),
            WholeInput.of(context.options(), "the options"),
            config.isEmpty() ? null : config.get()::optionsFor,
            new ValueFiles(env),
            env);
    Set<String> inScope =
        command == null
            ? options.signature().shape().propertyNames()
            : command
                .mounted()
                .options()
                .map(schema -> schema.shape().propertyNames())
                .orElse(Set.of());
    List<Problem> problems =
        input.problems().stream()
            .filter(
                problem ->
                    problem.missing().isEmpty()
                        || inScope.contains(problem.missing().get(0).get(0).get(0)))
            .toList();
    if (!problems.isEmpty()) {
      throw new UsageException(
          "the options", new InputComplaints(input).all(problems), program, null);
    }
    return context.withOptions(input.value());
  }

  /**
   * The options' flags, as if they were a command's. A header may be written as for curl, with a
   * colon in place of the equals sign.
   */
  private static Arguments asOwnFlags(Arguments arguments) {
    List<Arguments.Setting> flags = new ArrayList<>();
    for (Arguments.Setting flag : arguments.options()) {
      boolean isHeader =
          !flag.isFile() && flag.parameter().shape().annotation("x-headers").booleanValue(false);
      flags.add(
          isHeader
              ? new Arguments.Setting(
                  flag.parameter(), flag.word().replaceFirst("^\\s*([^=:{]+):\\s*", "$1="))
              : flag);
    }
    return new Arguments(List.of(), flags, List.of(), arguments.runner(), List.of(), List.of());
  }
}
