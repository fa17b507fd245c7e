package dev.schemarun.cli.internal;

import dev.schemarun.cli.internal.action.ActionDispatcher;
import dev.schemarun.cli.internal.help.ErrorReporter;
import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.stage.argv.CommandLine;
import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.command.Command;
import dev.schemarun.cli.internal.stage.command.FlagNames;
import dev.schemarun.cli.internal.stage.command.Selection;
import dev.schemarun.cli.internal.stage.flags.Arguments;
import dev.schemarun.cli.internal.stage.head.SourceLoader;
import dev.schemarun.cli.internal.stage.input.CommandInput;
import dev.schemarun.cli.internal.stage.input.Config;
import dev.schemarun.cli.internal.stage.input.InputComplaints;
import dev.schemarun.cli.internal.stage.input.ProgramOptions;
import dev.schemarun.cli.internal.stage.invoke.CommandCall;
import dev.schemarun.cli.internal.stage.output.ResultPrinter;
import dev.schemarun.cli.internal.terminal.Keyboard;
import dev.schemarun.cli.internal.terminal.LineRunner;
import dev.schemarun.cli.internal.terminal.Prompts;
import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.Result;
import dev.schemarun.procedures.host.BrokenProcedureException;
import dev.schemarun.schema.BrokenSchemaException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Takes one command line of a loaded program through the stages. */
final class Pipeline implements LineRunner {
  @Override
  public int run(Program program, CommandLine line, Environment env, @Nullable Keyboard keyboard) {
    try {
      Prompts prompts = new Prompts(env, keyboard);
      int status = call(SourceLoader.toRun(program, line, env, prompts), line, env, prompts);
      env.out().flush();
      return status;
    } catch (Exception | Error e) {
      return new ErrorReporter(env, isVerbose(program, line)).report(e);
    }
  }

  /** The whole of a call: find the command, parse the words, assemble the input, call, print. */
  private int call(Program program, CommandLine line, Environment env, Prompts prompts)
      throws Exception {
    Selection selection = Selection.find(program, line);
    ActionDispatcher otherwise = new ActionDispatcher(selection, env, this);
    Optional<RunnerFlag> withOptions = selection.actionWithOptions(line);
    if (withOptions.isPresent()) {
      return otherwise.runWithOptions(withOptions.get(), line);
    }
    if (line.wantsHelp()) {
      return otherwise.help();
    }

    Command command = ActionDispatcher.commandOf(selection);
    Arguments arguments =
        Arguments.parse(selection, command == null ? FlagNames.none() : command.flags());
    if (command == null || ActionDispatcher.takesOver(arguments)) {
      return otherwise.run(command, arguments);
    }

    Optional<Config> config = Config.find(program, arguments, env);
    Context context = ProgramOptions.resolve(selection, command, arguments, config, env);
    CommandInput input =
        prompts.complete(
            CommandInput.assemble(selection, command, arguments, config, env), context);
    ResultPrinter printer = new ResultPrinter(input, env);
    try (CommandCall call = new CommandCall(input, printer.announceIn(context), env);
        Result result = call.run(prompts.confirm(input, input.accept(input.value(), context)))) {
      printer.print(result);
      return result.exitCode();
    } catch (ProcedureException e) {
      throw new InputComplaints(input).about(e);
    }
  }

  /**
   * Whether --verbose-errors was given to the runner. After a command's name it may be one of the
   * command's own flags instead.
   */
  private static boolean isVerbose(Program program, CommandLine line) {
    if (!line.has(CommandLine.VERBOSE_ERRORS.spelling())) {
      return false;
    }
    try {
      Selection selection = Selection.find(program, line);
      return Arguments.parse(
                  selection, selection.command().map(Command::flags).orElseGet(FlagNames::none))
              .has(CommandLine.VERBOSE_ERRORS)
          || line.actionWithOptions().isPresent();
    } catch (BrokenSchemaException | BrokenProcedureException e) {
      return true;
    }
  }
}
