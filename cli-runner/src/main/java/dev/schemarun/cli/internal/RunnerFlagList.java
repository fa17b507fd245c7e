package dev.schemarun.cli.internal;

import dev.schemarun.cli.internal.action.BatchAction;
import dev.schemarun.cli.internal.action.CheckAction;
import dev.schemarun.cli.internal.action.CompletionAction;
import dev.schemarun.cli.internal.action.McpAction;
import dev.schemarun.cli.internal.action.PrintDocsAction;
import dev.schemarun.cli.internal.action.PrintLauncherAction;
import dev.schemarun.cli.internal.action.PrintOpenApiAction;
import dev.schemarun.cli.internal.action.PrintSchemaAction;
import dev.schemarun.cli.internal.action.PrintTypesAction;
import dev.schemarun.cli.internal.action.ServeAction;
import dev.schemarun.cli.internal.action.ShellAction;
import dev.schemarun.cli.internal.action.VersionAction;
import dev.schemarun.cli.internal.help.HelpDetail;
import dev.schemarun.cli.internal.source.SourceKind;
import dev.schemarun.cli.internal.stage.argv.CommandLine;
import dev.schemarun.cli.internal.stage.argv.OutputFlags;
import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.cli.internal.stage.argv.RunnerFlags;
import dev.schemarun.cli.internal.stage.input.Config;
import dev.schemarun.cli.internal.stage.input.WholeInput;
import dev.schemarun.cli.internal.stage.invoke.CommandCall;
import dev.schemarun.cli.internal.terminal.Prompts;
import java.util.List;

/** Every runner flag, in the order that help lists them. A new one takes a line here. */
public final class RunnerFlagList implements RunnerFlags {
  @Override
  public List<RunnerFlag> all() {
    return Loaded.ALL;
  }

  /** A class of its own, so that the actions load only when the list is asked for. */
  private static final class Loaded {
    static final List<RunnerFlag> ALL =
        List.of(
            CommandLine.HELP,
            HelpDetail.ALL_FLAG,
            new VersionAction(),
            WholeInput.JSON,
            WholeInput.FILE,
            Config.FLAG,
            new BatchAction(),
            CommandCall.DRY_RUN,
            OutputFlags.FORMAT,
            OutputFlags.FIELDS,
            Prompts.NO_PROMPT,
            Prompts.YES,
            CommandLine.VERBOSE_ERRORS,
            new PrintSchemaAction(),
            CommandLine.PROCEDURES,
            CommandLine.SCHEMA,
            SourceKind.all().get(0),
            SourceKind.all().get(1),
            SourceKind.all().get(2),
            new CheckAction(),
            new ShellAction(),
            new CompletionAction(),
            new PrintLauncherAction(),
            new PrintDocsAction(),
            new ServeAction(),
            new McpAction(),
            new PrintOpenApiAction(),
            new PrintTypesAction());
  }
}
