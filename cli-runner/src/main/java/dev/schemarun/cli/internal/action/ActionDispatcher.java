package dev.schemarun.cli.internal.action;

import dev.schemarun.cli.internal.help.HelpDetail;
import dev.schemarun.cli.internal.help.HelpPage;
import dev.schemarun.cli.internal.help.HelpPages;
import dev.schemarun.cli.internal.help.HelpScreen;
import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.stage.argv.CommandLine;
import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.command.Command;
import dev.schemarun.cli.internal.stage.command.FlagNames;
import dev.schemarun.cli.internal.stage.command.Selection;
import dev.schemarun.cli.internal.stage.command.UsageException;
import dev.schemarun.cli.internal.stage.flags.Arguments;
import dev.schemarun.cli.internal.terminal.LineRunner;
import dev.schemarun.cli.internal.text.ControlCharacters;
import dev.schemarun.procedures.host.BrokenProcedureException;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.internal.support.Wording;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Answers a command line that is not one call: with help, an action, or the reason why it is
 * neither.
 */
public final class ActionDispatcher {
  private final Selection selection;
  private final Program program;
  private final Environment env;
  private final LineRunner runner;

  public ActionDispatcher(Selection selection, Environment env, LineRunner runner) {
    this.selection = selection;
    this.program = selection.program();
    this.env = env;
    this.runner = runner;
  }

  /** Whether the flags ask for something other than one call. */
  public static boolean takesOver(Arguments arguments) {
    return arguments.has(CommandLine.HELP)
        || arguments.has(HelpDetail.ALL_FLAG)
        || actionIn(arguments) != null;
  }

  /** The action that the flags ask for, if any. --batch counts only if no other action is given. */
  private static @Nullable Action actionIn(Arguments arguments) {
    Action found = null;
    for (Arguments.RunnerSetting setting : arguments.runner()) {
      if (setting.flag() instanceof Action action
          && (found == null || action.role() == RunnerFlag.Role.ACTION)) {
        found = action;
      }
    }
    return found;
  }

  /**
   * The selected command; null if there is none, or it is broken and an action can do without it.
   */
  public static @Nullable Command commandOf(Selection selection) {
    try {
      return selection.command().orElse(null);
    } catch (BrokenSchemaException | BrokenProcedureException e) {
      Action action = actionIn(Arguments.parse(selection, FlagNames.none()));
      if (action != null
          && action.role() == RunnerFlag.Role.ACTION
          && (action.reportsBrokenProcedures() || !selection.named().hasProcedure())) {
        return null;
      }
      throw e;
    }
  }

  public int help() {
    HelpDetail detail = HelpDetail.askedBy(selection);
    HelpPage page =
        selection.named().hasProcedure()
            ? HelpPages.withRunnerFlags(new Command(program, selection.named()), detail)
            : HelpPages.of(program, selection.named(), detail);
    env.out().print(new HelpScreen(env, env.out()).whole(page));
    if (program.catalogue().procedures().isEmpty()) {
      env.out().print("\nNote: " + ControlCharacters.text(program.whyEmpty()) + "\n");
    }
    return 0;
  }

  /** Runs an action such as --serve, which parses the remaining words as its own options. */
  public int runWithOptions(RunnerFlag flag, CommandLine line) throws Exception {
    if (program.disables(flag)) {
      throw usage(List.of("unknown flag " + Wording.quote(flag.spelling())));
    }
    if (!program.offers(flag)) {
      throw new IllegalArgumentException(
          flag.spelling()
              + (program.kind() == Program.Kind.SCRIPT
                  ? " cannot be used with --schema"
                  : " needs rpc-server on the class path"));
    }
    return ((RpcAction) flag).run(program, line, env);
  }

  public int run(@Nullable Command command, Arguments arguments) throws Exception {
    Action action = actionIn(arguments);
    if (arguments.has(CommandLine.HELP) || arguments.has(HelpDetail.ALL_FLAG)) {
      return help();
    }
    if (action == null || action.role() == RunnerFlag.Role.INPUT) {
      return command != null && action != null
          ? action.run(request(arguments))
          : withoutAction(arguments);
    }
    refuseMistakes(arguments, action.takesOperand() && arguments.operands().size() < 2);
    if (selection.named().hasProcedure()
        && !action.isForCommands()
        && program.kind() != Program.Kind.SCRIPT) {
      throw new IllegalArgumentException(
          action.spelling() + " is about the whole program; leave out the command's name");
    }
    if (givesInput(arguments, action)) {
      String name = Wording.quote(command != null ? command.title() : program.name());
      throw usage(
          List.of(
              action.spelling()
                  + " is not a flag of "
                  + name
                  + ", but replaces the call, so it cannot be given with the command's input"));
    }
    return action.run(request(arguments));
  }

  /** Whether some words were meant for the command, as in "read --path db --version 1". */
  private static boolean givesInput(Arguments arguments, Action action) {
    return arguments.operands().size() > (action.takesOperand() ? 1 : 0)
        || !arguments.settings().isEmpty()
        || arguments.runner().stream()
            .map(Arguments.RunnerSetting::flag)
            .anyMatch(flag -> flag.role() == RunnerFlag.Role.INPUT && !(flag instanceof Action));
  }

  private int withoutAction(Arguments arguments) {
    if (arguments.mistakes().isEmpty()) {
      program.requireProcedures();
    }
    refuseMistakes(arguments, false);
    if (!arguments.runner().isEmpty()) {
      throw usage(List.of("name a command to run"));
    }
    return help();
  }

  private void refuseMistakes(Arguments arguments, boolean takesOperands) {
    List<String> operands = arguments.operands();
    if (!operands.isEmpty()
        && !takesOperands
        && !selection.named().hasProcedure()
        && (arguments.mistakes().isEmpty() || selection.firstValue().isPresent())) {
      throw usage(
          List.of(
              "unknown command "
                  + Wording.quote(operands.get(0))
                  + selection.hint(operands.get(0))));
    }
    if (!arguments.mistakes().isEmpty()) {
      throw usage(arguments.mistakes());
    }
  }

  private ActionRequest request(Arguments arguments) {
    return new ActionRequest(selection, arguments, env, runner);
  }

  private UsageException usage(List<String> complaints) {
    return new UsageException("the command line", complaints, program, selection.named());
  }
}
