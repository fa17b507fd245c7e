package dev.schemarun.cli.internal;

import dev.schemarun.cli.internal.action.ActionDispatcher;
import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.stage.argv.CommandLine;
import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.command.Command;
import dev.schemarun.cli.internal.stage.command.FlagNames;
import dev.schemarun.cli.internal.stage.command.HelpWord;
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
import dev.schemarun.procedures.host.PreparedCall;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Takes one command line of a loaded program through the stages. */
final class Pipeline implements LineRunner {
  @Override
  public int run(Program program, CommandLine line, Environment env, @Nullable Keyboard keyboard) {
    boolean tookJson = env.err().takesJson();
    Program loaded = program;
    try {
      Prompts prompts = new Prompts(env, keyboard);
      ErrorFlags.guessFormat(line, env);
      loaded = SourceLoader.toRun(program, line, env, prompts);
      Optional<CommandLine> topic = HelpWord.after(loaded, line);
      if (topic.isPresent()) {
        loaded = SourceLoader.toRun(loaded, topic.get(), env, prompts);
        return flushed(
            env, new ActionDispatcher(Selection.find(loaded, topic.get()), env, this).help());
      }
      ErrorFlags.settleFormat(loaded, line, env);
      return call(loaded, line, env, prompts);
    } catch (Exception | Error e) {
      return ErrorFlags.reporterFor(loaded, line, env).reportBeforeCall(e);
    } finally {
      env.err().setTakesJson(tookJson);
    }
  }

  /** The whole of a call: find the command, parse the words, assemble the input, call, print. */
  private int call(Program program, CommandLine line, Environment env, Prompts prompts)
      throws Exception {
    Selection selection = Selection.find(program, line);
    ActionDispatcher otherwise = new ActionDispatcher(selection, env, this);
    Optional<RunnerFlag> withOptions = selection.actionWithOptions(line);
    if (withOptions.isPresent()) {
      return flushed(env, otherwise.runWithOptions(withOptions.get(), line));
    }
    if (line.wantsHelp() && !selection.takesRest()) {
      return flushed(env, otherwise.help());
    }

    Command command = ActionDispatcher.commandOf(selection);
    Arguments arguments =
        Arguments.parse(selection, command == null ? FlagNames.none() : command.flags());
    if (command == null || ActionDispatcher.takesOver(arguments)) {
      return flushed(env, otherwise.run(command, arguments));
    }

    Optional<Config> config = Config.find(program, command, arguments, env);
    Context context = ProgramOptions.resolve(selection, command, arguments, config, env);
    CommandInput input =
        prompts.complete(
            CommandInput.assemble(selection, command, arguments, config, env), context);
    ResultPrinter printer = new ResultPrinter(input, env);
    PreparedCall prepared;
    try {
      prepared = prompts.confirm(input, input.accept(input.value(), context));
    } catch (ProcedureException e) {
      throw new InputComplaints(input).about(e);
    }
    try (CommandCall call = new CommandCall(input, printer.announceIn(context), env);
        Result result = call.run(prepared)) {
      printer.print(result);
      return flushed(env, result.exitCode());
    } catch (Exception e) {
      return ErrorFlags.reporterFor(program, line, env)
          .report(
              e instanceof ProcedureException coded ? new InputComplaints(input).about(coded) : e);
    }
  }

  private static int flushed(Environment env, int status) {
    env.out().flush();
    return status;
  }
}
