package dev.schemarun.cli;

import dev.schemarun.cli.internal.RunnerFlagList;
import dev.schemarun.cli.internal.complete.Completer;
import dev.schemarun.cli.internal.help.HelpDetail;
import dev.schemarun.cli.internal.help.HelpPages;
import dev.schemarun.cli.internal.help.HelpScreen;
import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.process.Sink;
import dev.schemarun.cli.internal.stage.argv.CommandLine;
import dev.schemarun.cli.internal.stage.argv.Word;
import dev.schemarun.cli.internal.stage.catalogue.ProcedureSources;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.catalogue.ProgramSettings;
import dev.schemarun.cli.internal.stage.command.Command;
import dev.schemarun.cli.internal.stage.command.Selection;
import dev.schemarun.cli.internal.stage.flags.Arguments;
import dev.schemarun.cli.internal.stage.input.CommandInput;
import dev.schemarun.cli.internal.stage.input.InputComplaints;
import dev.schemarun.cli.internal.stage.input.WholeInput;
import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.host.Plugins;
import dev.schemarun.schema.CompiledSchema;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.support.Json;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Takes words through every stage of a call without the net that Cli puts under them. */
final class Stages {
  private static final Environment ENV =
      new Environment(
          InputStream.nullInputStream(),
          Environment.Source.STREAM,
          Sink.of(OutputStream.nullOutputStream()),
          Sink.of(OutputStream.nullOutputStream()),
          name -> null);

  /** A refusal is one sentence for users: it names no Java class, and no absent part as "null". */
  private static final Pattern UNFIT_FOR_USERS =
      Pattern.compile(
          "^\\s*$|^null$|: null$|\\w(Exception|Error)\\b|\\b(java|tools\\.jackson)\\.[a-z]+\\.");

  private Stages() {}

  static Program script(Schema schema) {
    return Program.script(
        "fuzz",
        schema,
        new ProgramSettings(
            "fuzz",
            "",
            "",
            List.of(),
            false,
            Context.empty(),
            null,
            null,
            null,
            new RunnerFlagList()),
        new ProcedureSources(
            Plugins.open(List.of(), Stages.class.getClassLoader(), false),
            List.of(),
            Optional.empty(),
            Optional.empty()));
  }

  /**
   * Throws if anything fails but a refusal that is worded for users, or invalid input gets through.
   */
  static void call(Program program, List<String> words) {
    Selection selection =
        Selection.find(
            program,
            new CommandLine(List.of(), Optional.empty(), List.of(), Word.scan(words), List.of()));
    Command command = selection.command().orElseThrow();
    Arguments arguments = Arguments.parse(selection, command.flags());
    Completer.complete(program, words, "-", ENV);
    if (arguments.has(WholeInput.FILE)
        || arguments.settings().stream().anyMatch(Arguments.Setting::isFile)) {
      return;
    }
    try {
      CommandInput input =
          new CommandInput(command, arguments, WholeInput.read(command, arguments, ENV), ENV);
      CompiledSchema.Checked checked = command.schema().check(input.value());
      List<String> complaints = new InputComplaints(input).all(checked.problems());
      input.settings().forEach(input::isSecret);
      if (complaints.isEmpty()
          && !command.schema().validate(Json.read(Json.compact(checked.value()))).isEmpty()) {
        throw new AssertionError("invalid input would reach the handler: " + words);
      }
    } catch (UnreadableException | ProcedureException refusal) {
      checkWording(refusal);
    }
  }

  /** What the refusal quotes is the user's own text, and so is not judged. */
  static void checkWording(RuntimeException refusal) {
    if (UNFIT_FOR_USERS
        .matcher(String.valueOf(refusal.getMessage()).replaceAll("(?s)'.*'", "''"))
        .find()) {
      throw new AssertionError("this refusal is not worded for users", refusal);
    }
  }

  static void describe(Program program) {
    Command command = new Command(program, program.catalogue().root().children().iterator().next());
    new HelpScreen(ENV, ENV.out()).whole(HelpPages.withRunnerFlags(command, HelpDetail.OVERVIEW));
    command.schema().mistakes();
  }
}
