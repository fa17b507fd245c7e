package dev.schemarun.cli.internal;

import dev.schemarun.cli.internal.help.ErrorReporter;
import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.stage.argv.CommandLine;
import dev.schemarun.cli.internal.stage.argv.OutputFlags;
import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.cli.internal.stage.argv.Word;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.command.Command;
import dev.schemarun.cli.internal.stage.command.FlagNames;
import dev.schemarun.cli.internal.stage.command.Selection;
import dev.schemarun.cli.internal.stage.flags.FlagParser;
import dev.schemarun.procedures.host.BrokenProcedureException;
import dev.schemarun.procedures.host.Contribution;
import dev.schemarun.schema.BrokenSchemaException;
import java.util.List;
import java.util.Optional;

/**
 * Reads the flags that say how failures are reported. After a command's name, such a word may be
 * one of the command's own flags instead.
 */
final class ErrorFlags {
  private ErrorFlags() {}

  /**
   * Takes --error-format for the runner's, for the failures that come before the command is known.
   */
  static void guessFormat(CommandLine line, Environment env) {
    List<Word> words = line.words();
    for (int i = 0; i < words.size(); i++) {
      if (OutputFlags.ERROR_FORMAT.isGivenBy(words.get(i))) {
        env.err().setTakesJson(OutputFlags.ERROR_FORMAT.valueAt(words, i).equals("json"));
      }
    }
  }

  /** Undoes that guess if the flag turns out to be the program's own. */
  static void settleFormat(Program program, CommandLine line, Environment env) {
    if (env.err().takesJson()
        && line.words().stream().anyMatch(OutputFlags.ERROR_FORMAT::isGivenBy)) {
      env.err().setTakesJson(isRunners(OutputFlags.ERROR_FORMAT, program, line));
    }
  }

  static ErrorReporter reporterFor(Program program, CommandLine line, Environment env) {
    boolean isVerbose =
        line.has(CommandLine.VERBOSE_ERRORS.spelling())
            && isRunners(CommandLine.VERBOSE_ERRORS, program, line);
    return new ErrorReporter(env, isVerbose, program.usageExitCode(ownerOf(program, line)));
  }

  private static boolean isRunners(RunnerFlag flag, Program program, CommandLine line) {
    try {
      Selection selection = Selection.find(program, line);
      FlagNames own =
          line.actionWithOptions().isPresent()
              ? FlagNames.none()
              : selection.command().map(Command::flags).orElseGet(FlagNames::none);
      return new FlagParser(selection, own).has(flag);
    } catch (BrokenSchemaException | BrokenProcedureException e) {
      return true;
    }
  }

  private static Optional<Contribution> ownerOf(Program program, CommandLine line) {
    try {
      return Selection.find(program, line).owner();
    } catch (BrokenSchemaException | BrokenProcedureException e) {
      return Optional.empty();
    }
  }
}
