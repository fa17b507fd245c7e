package dev.schemarun.cli.internal.stage.invoke;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.command.Command;
import dev.schemarun.cli.internal.stage.input.CommandInput;
import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.Progress;
import dev.schemarun.procedures.Result;
import dev.schemarun.procedures.host.PreparedCall;
import tools.jackson.databind.JsonNode;

/** One call of a command, with the progress bar that lasts as long as its result is being read. */
public final class CommandCall implements AutoCloseable {
  public static final RunnerFlag DRY_RUN =
      new RunnerFlag(
          "--dry-run", RunnerFlag.Role.OPTION, "Print the validated input and run nothing");

  private final Command command;
  private final boolean isDryRun;
  private final ProgressBar bar;

  public CommandCall(CommandInput input, Environment env) {
    this.command = input.command();
    this.isDryRun = input.arguments().has(DRY_RUN);
    this.bar = new ProgressBar(env);
  }

  /** Validates the input and runs the procedure. The caller closes the result. */
  public Result run(JsonNode input) throws Exception {
    PreparedCall call = command.mounted().accept(input);
    if (isDryRun) {
      return Result.of(command.schema().masked(call.input()));
    }
    Context context = command.program().settings().context();
    Result result =
        call.run(
            context.find(Progress.class).isPresent() ? context : context.with(Progress.class, bar));
    bar.clear();
    return result.isStream() ? result.map(this::afterClearing) : result;
  }

  /** Whether the result is only the input, handed back. */
  public boolean returnsInput() {
    return isDryRun || command.program().kind() == Program.Kind.SCRIPT;
  }

  @Override
  public void close() {
    bar.clear();
  }

  private JsonNode afterClearing(JsonNode item) {
    bar.clear();
    return item;
  }
}
