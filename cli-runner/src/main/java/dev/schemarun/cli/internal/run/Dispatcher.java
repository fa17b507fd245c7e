package dev.schemarun.cli.internal.run;

import dev.schemarun.cli.internal.help.Page;
import dev.schemarun.cli.internal.help.Pages;
import dev.schemarun.cli.internal.help.Screen;
import dev.schemarun.cli.internal.io.Host;
import dev.schemarun.cli.internal.io.Safe;
import dev.schemarun.cli.internal.terminal.Keyboard;
import dev.schemarun.cli.internal.words.Arguments;
import dev.schemarun.cli.internal.words.Command;
import dev.schemarun.cli.internal.words.Flags;
import dev.schemarun.cli.internal.words.Normaliser;
import dev.schemarun.cli.internal.words.Preamble;
import dev.schemarun.cli.internal.words.Program;
import dev.schemarun.cli.internal.words.RunnerFlag;
import dev.schemarun.cli.internal.words.Selection;
import dev.schemarun.procedures.internal.NameTree;
import dev.schemarun.schema.internal.wording.Phrases;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides what the words ask for: help, one of the runner's actions, or a command. */
final class Dispatcher {
  private final Application application;
  private final Program program;
  private final Host host;
  private final @Nullable Keyboard shellKeyboard;

  /** Inside the shell, prompts share its keyboard. */
  Dispatcher(Application application, Host host, @Nullable Keyboard shellKeyboard) {
    this.application = application;
    this.program = application.program();
    this.host = host;
    this.shellKeyboard = shellKeyboard;
  }

  int dispatch(Preamble preamble) {
    boolean isVerbose = preamble.words().contains(RunnerFlag.VERBOSE_ERRORS.spelling());
    try {
      Selection selection = Selection.of(program, preamble);
      int status;
      if (preamble.httpAction().isPresent()) {
        status = new Actions(application, host).http(preamble.httpAction().get(), preamble.words());
      } else if (selection.wantsHelp()) {
        status = help(selection);
      } else {
        Command command = commandOf(selection);
        Arguments arguments =
            Arguments.read(selection, command == null ? Flags.none() : command.flags());
        isVerbose = arguments.has(RunnerFlag.VERBOSE_ERRORS);
        status = dispatch(selection, command, arguments);
      }
      host.out().flush();
      return status;
    } catch (Exception | Error e) {
      return new Reporter(host, isVerbose).report(e);
    }
  }

  private int dispatch(Selection selection, @Nullable Command command, Arguments arguments)
      throws Exception {
    RunnerFlag action = arguments.action().orElse(null);
    if (arguments.has(RunnerFlag.HELP)) {
      return help(selection);
    }
    if (command != null && action == null) {
      return new Execution(application, host, command, arguments).run(selection, shellKeyboard);
    }
    if (program.catalogue().entries().isEmpty()
        && action == null
        && arguments.mistakes().isEmpty()) {
      throw new IllegalStateException(application.whereItLooked());
    }
    List<String> operands = arguments.operands();
    boolean takesOperands =
        selection.named().hasProcedure()
            || (action == RunnerFlag.COMPLETION && operands.size() < 2);
    if (!operands.isEmpty()
        && !takesOperands
        && (arguments.mistakes().isEmpty() || isCommandFirst(selection))) {
      throw usage(
          selection,
          List.of(
              "unknown command "
                  + Phrases.quote(operands.get(0))
                  + selection.hint(operands.get(0))));
    }
    if (!arguments.mistakes().isEmpty()) {
      throw usage(selection, arguments.mistakes());
    }
    if (action != null) {
      return new Actions(application, host).perform(action, selection, arguments);
    }
    if (!arguments.runner().isEmpty()) {
      throw usage(selection, List.of("name a command to run"));
    }
    return help(selection);
  }

  /** A broken default command must not stand in the way of --check. */
  private static @Nullable Command commandOf(Selection selection) {
    try {
      return selection.command().orElse(null);
    } catch (IllegalStateException e) {
      RunnerFlag action = Arguments.read(selection, Flags.none()).action().orElse(null);
      if (action == RunnerFlag.CHECK || (action != null && !selection.named().hasProcedure())) {
        return null;
      }
      throw e;
    }
  }

  private static boolean isCommandFirst(Selection selection) {
    return !Normaliser.isFlag(selection.rest().get(0));
  }

  private int help(Selection selection) {
    Page page =
        selection.named().hasProcedure()
            ? Pages.withRunnerFlags(new Command(program, selection.named()))
            : Pages.of(program, selection.named());
    host.out().print(new Screen(host, host.out()).whole(page));
    if (program.catalogue().entries().isEmpty()) {
      host.out().print("\nNote: " + Safe.text(application.whereItLooked()) + "\n");
    }
    return 0;
  }

  private UsageException usage(Selection selection, List<String> complaints) {
    NameTree named = selection.named();
    return new UsageException(
        "the command line",
        complaints,
        named.hasProcedure() ? Pages.of(new Command(program, named)) : Pages.brief(program, named));
  }
}
