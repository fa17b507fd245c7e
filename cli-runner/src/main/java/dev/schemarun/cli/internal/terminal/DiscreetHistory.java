package dev.schemarun.cli.internal.terminal;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.stage.argv.CommandLine;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.command.Command;
import dev.schemarun.cli.internal.stage.command.FlagNames;
import dev.schemarun.cli.internal.stage.command.Selection;
import dev.schemarun.cli.internal.stage.flags.Arguments;
import dev.schemarun.cli.internal.stage.head.HeadReader;
import dev.schemarun.cli.internal.stage.head.SourceLoader;
import dev.schemarun.cli.internal.stage.input.CommandInput;
import dev.schemarun.cli.internal.stage.input.WholeInput;
import dev.schemarun.cli.internal.text.ShellLine;
import dev.schemarun.procedures.host.BrokenProcedureException;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.support.UserFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jline.reader.impl.history.DefaultHistory;

/** The shell's history, which keeps no line that holds a secret or might. */
final class DiscreetHistory extends DefaultHistory {
  private final Program program;
  private final Environment env;

  DiscreetHistory(Program program, Environment env) {
    this.program = program;
    this.env = env;
  }

  /** The program's history file, made for its owner alone; empty if there can be none. */
  static Optional<Path> file(Program program, Environment env) {
    try {
      Optional<Path> file =
          env.userFiles().state(program.name().replaceAll("[^\\w.-]", "_") + ".history");
      if (file.isPresent()) {
        UserFiles.createPrivately(file.get());
      }
      return file.filter(Files::isWritable);
    } catch (IOException | UnsupportedOperationException | InvalidPathException e) {
      return Optional.empty();
    }
  }

  @Override
  public void add(Instant time, String line) {
    if (isSafeToKeep(ShellLine.literal(line).finished())) {
      super.add(time, line);
    }
  }

  /**
   * Whether the line is certain to hold no secret. After a mistyped command or flag it is unclear
   * which word is a secret, so such a line is not kept.
   */
  private boolean isSafeToKeep(List<String> words) {
    try {
      CommandLine line = HeadReader.read(program, words);
      Selection selection = Selection.find(SourceLoader.toComplete(program, line, env), line);
      Command command = selection.command().orElse(null);
      if (selection.options().flags().hasSecrets()) {
        Arguments all =
            Arguments.parse(selection, command == null ? FlagNames.none() : command.flags());
        if (!all.mistakes().isEmpty()
            || all.options().stream()
                .anyMatch(
                    option -> !option.isFile() && option.parameter().isSecret(option.word()))) {
          return false;
        }
      }
      if (command == null) {
        return selection.rest().size() <= 1 && !String.join("", words).contains("=");
      }
      Arguments arguments = Arguments.parse(selection, command.flags()).withoutFiles();
      CommandInput input = new CommandInput(command, arguments, WholeInput.NONE, env);
      return !command.schema().hasSecrets()
          || (input.isWellFormed()
              && !arguments.has(WholeInput.JSON)
              && input.settings().stream().noneMatch(input::isSecret));
    } catch (BrokenSchemaException | BrokenProcedureException | UnreadableException e) {
      return false;
    }
  }
}
