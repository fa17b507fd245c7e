package dev.schemarun.cli.internal;

import static java.util.Objects.requireNonNull;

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
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Every runner flag, in the order that help lists them. A new one takes a line here. */
public final class RunnerFlagList implements RunnerFlags {
  @Override
  public List<RunnerFlag> all() {
    return Loaded.ALL;
  }

  @Override
  public String headingOf(RunnerFlag flag) {
    return requireNonNull(Loaded.HEADINGS.get(flag));
  }

  /** A class of its own, so that the actions load only when the list is asked for. */
  private static final class Loaded {
    static final List<RunnerFlag> ALL = new ArrayList<>();
    static final Map<RunnerFlag, String> HEADINGS = new HashMap<>();

    static {
      add("General flags", List.of(CommandLine.HELP, HelpDetail.ALL_FLAG, new VersionAction()));
      add(
          "Input",
          List.of(
              WholeInput.JSON,
              WholeInput.FILE,
              Config.FLAG,
              new BatchAction(),
              CommandCall.DRY_RUN));
      add("Output", List.of(OutputFlags.FORMAT, OutputFlags.SELECT, OutputFlags.FIELDS));
      add(
          "Questions and errors",
          List.of(
              Prompts.NO_PROMPT,
              Prompts.YES,
              OutputFlags.ERROR_FORMAT,
              CommandLine.VERBOSE_ERRORS));
      add("Sources", List.of(CommandLine.PROCEDURES, CommandLine.SCHEMA));
      add("Sources", SourceKind.all());
      add(
          "Tools",
          List.of(
              new PrintSchemaAction(),
              new CheckAction(),
              new ShellAction(),
              new CompletionAction(),
              new PrintLauncherAction(),
              new PrintDocsAction()));
      add(
          "Serving",
          List.of(
              new ServeAction(),
              new McpAction(),
              new PrintOpenApiAction(),
              new PrintTypesAction()));
    }

    private static void add(String heading, List<? extends RunnerFlag> flags) {
      for (RunnerFlag flag : flags) {
        ALL.add(flag);
        HEADINGS.put(flag, heading);
      }
    }
  }
}
