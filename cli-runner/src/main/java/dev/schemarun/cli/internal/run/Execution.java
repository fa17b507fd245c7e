package dev.schemarun.cli.internal.run;

import dev.schemarun.cli.internal.help.Pages;
import dev.schemarun.cli.internal.input.Complaints;
import dev.schemarun.cli.internal.input.Input;
import dev.schemarun.cli.internal.input.WholeInput;
import dev.schemarun.cli.internal.io.Host;
import dev.schemarun.cli.internal.render.Printer;
import dev.schemarun.cli.internal.render.ProgressBar;
import dev.schemarun.cli.internal.terminal.Interview;
import dev.schemarun.cli.internal.terminal.Keyboard;
import dev.schemarun.cli.internal.words.Arguments;
import dev.schemarun.cli.internal.words.Command;
import dev.schemarun.cli.internal.words.Program;
import dev.schemarun.cli.internal.words.RunnerFlag;
import dev.schemarun.cli.internal.words.Selection;
import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.Progress;
import dev.schemarun.procedures.Result;
import dev.schemarun.procedures.internal.Invocation;
import dev.schemarun.schema.Problem;
import dev.schemarun.schema.internal.json.JsonWriter;
import dev.schemarun.schema.internal.wording.Phrases;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Runs one command: binds its input, asks for what is missing, calls it and prints the result. */
final class Execution {
  private final Settings settings;
  private final Host host;
  private final Command command;
  private final Arguments arguments;

  Execution(Application application, Host host, Command command, Arguments arguments) {
    this.settings = application.settings();
    this.host = host;
    this.command = command;
    this.arguments = arguments;
  }

  int run(Selection selection, @Nullable Keyboard shellKeyboard) throws Exception {
    Input input = new Input(command, arguments, WholeInput.read(command, arguments, host), host);
    if (!input.isWellFormed()) {
      throw malformed(selection, input);
    }
    if (command.entry().procedure().isDeprecated()) {
      host.warn("'" + command.title() + "' is deprecated");
    }
    if (arguments.has(RunnerFlag.BATCH)) {
      return new Batch(host, input, settings.context()).run();
    }
    if (mayPrompt()) {
      input = completed(input, shellKeyboard);
    }
    try {
      call(command.entry().accept(input.value()));
      return 0;
    } catch (ProcedureException e) {
      throw e.problems().isEmpty() ? e : usage(new Complaints(input).all(e.problems()), e);
    }
  }

  private void call(Invocation invocation) throws Exception {
    if (arguments.has(RunnerFlag.DRY_RUN)) {
      print(Result.of(command.model().masked(invocation.input())), true);
      return;
    }
    ProgressBar bar = new ProgressBar(host);
    Context context = settings.context();
    try (Result result =
        invocation.run(
            context.find(Progress.class).isPresent()
                ? context
                : context.with(Progress.class, bar))) {
      bar.clear();
      print(
          result.isStream() ? clearing(bar, result) : result,
          command.program().kind() == Program.Kind.SCRIPT);
    } finally {
      bar.clear();
    }
  }

  private void print(Result result, boolean isInput) {
    String format = arguments.get(RunnerFlag.OUTPUT_FORMAT);
    BiConsumer<Result, Appendable> renderer = settings.renderer();
    if (format.isEmpty() && isInput) {
      host.out().print(JsonWriter.compact(result.value()) + "\n");
    } else if (format.isEmpty() && renderer != null) {
      renderer.accept(result, host.out().asAppendable());
    } else {
      new Printer(host).print(result, format);
    }
  }

  private static Result clearing(ProgressBar bar, Result stream) {
    return stream.map(
        item -> {
          bar.clear();
          return item;
        });
  }

  private boolean mayPrompt() {
    boolean readsStdin =
        arguments.get(RunnerFlag.INPUT_FILE).equals("-")
            || arguments.get(RunnerFlag.INPUT_JSON).equals("-");
    return !arguments.has(RunnerFlag.NO_PROMPT)
        && !readsStdin
        && !host.isContinuousIntegration()
        && host.isInteractive();
  }

  /** Asks only when all that is wrong is what is missing; otherwise the answers would be wasted. */
  private Input completed(Input input, @Nullable Keyboard shellKeyboard) {
    List<Problem> problems = input.problems();
    if (problems.isEmpty()
        || command.signature().isJsonOnly()
        || !problems.stream().allMatch(Input::isLack)) {
      return input;
    }
    if (shellKeyboard != null) {
      return new Interview(shellKeyboard, input).conduct();
    }
    try (Keyboard keyboard = new Keyboard(host)) {
      return new Interview(keyboard, input).conduct();
    }
  }

  /** Words that a default command cannot use may be another command's name, mistyped. */
  private UsageException malformed(Selection selection, Input input) {
    String first = selection.rest().isEmpty() ? "-" : selection.rest().get(0);
    String hint =
        selection.named().hasProcedure() || first.startsWith("-") ? "" : selection.hint(first);
    if (!hint.isEmpty()) {
      return new UsageException(
          "",
          List.of("unknown command " + Phrases.quote(first) + hint),
          Pages.brief(command.program(), selection.named()));
    }
    return usage(
        new Complaints(input).all(arguments.has(RunnerFlag.BATCH) ? List.of() : input.problems()),
        null);
  }

  private UsageException usage(List<String> complaints, @Nullable ProcedureException cause) {
    UsageException usage =
        new UsageException("the input to '" + command.title() + "'", complaints, Pages.of(command));
    usage.initCause(cause);
    return usage;
  }
}
