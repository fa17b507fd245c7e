package dev.schemarun.cli.internal.stage.invoke;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.flags.Arguments;
import dev.schemarun.cli.internal.stage.input.CommandInput;
import dev.schemarun.cli.internal.stage.input.StdinUses;
import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.Progress;
import dev.schemarun.procedures.Result;
import dev.schemarun.procedures.Upload;
import dev.schemarun.procedures.host.PreparedCall;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** One call of a command, with the progress bar that lasts as long as its result is being read. */
public final class CommandCall implements AutoCloseable {
  public static final RunnerFlag DRY_RUN =
      new RunnerFlag(
          "--dry-run", RunnerFlag.Role.OPTION, "Print the validated input and run nothing");

  private final boolean isDryRun;
  private final ProgressBar bar;
  private final Context context;

  /** Prepares the call. The context must already hold the program's options. */
  public CommandCall(CommandInput input, Context context, Environment env) {
    this.isDryRun = input.arguments().has(DRY_RUN);
    this.bar = new ProgressBar(env);
    Context told =
        context.find(Progress.class).isPresent() ? context : context.with(Progress.class, bar);
    Context fed = StdinUses.any(input.arguments()) ? told : told.withStdin(env.in());
    this.context = fed.withUploads(uploadsIn(input.arguments()));
  }

  /** Runs the procedure. The caller closes the result. */
  public Result run(PreparedCall call) throws Exception {
    if (isDryRun) {
      return call.dryRun(context);
    }
    Result result = call.run(context);
    bar.clear();
    return result.isStream() ? result.map(this::afterClearing) : result;
  }

  /** Whether the result is only the input, handed back. */
  public static boolean returnsInput(CommandInput input) {
    return (input.arguments().has(DRY_RUN)
            && input.command().mounted().procedure().dryRun().isEmpty())
        || input.command().program().kind() == Program.Kind.SCRIPT;
  }

  @Override
  public void close() {
    bar.clear();
  }

  private static List<Upload> uploadsIn(Arguments arguments) {
    List<Upload> uploads = new ArrayList<>();
    for (Arguments.Setting setting : arguments.settings()) {
      if (setting.isFile() && !setting.parameter().isSecret()) {
        String name = StdinUses.isStdin(setting.word()) ? "" : new File(setting.word()).getName();
        uploads.add(new Upload(String.join(".", setting.parameter().path()), name, ""));
      }
    }
    return uploads;
  }

  private JsonNode afterClearing(JsonNode item) {
    bar.clear();
    return item;
  }
}
