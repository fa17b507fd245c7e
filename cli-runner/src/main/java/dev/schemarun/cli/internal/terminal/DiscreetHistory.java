package dev.schemarun.cli.internal.terminal;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import dev.schemarun.cli.internal.input.Input;
import dev.schemarun.cli.internal.input.WholeInput;
import dev.schemarun.cli.internal.io.Host;
import dev.schemarun.cli.internal.words.Arguments;
import dev.schemarun.cli.internal.words.Command;
import dev.schemarun.cli.internal.words.Preamble;
import dev.schemarun.cli.internal.words.Program;
import dev.schemarun.cli.internal.words.RunnerFlag;
import dev.schemarun.cli.internal.words.Selection;
import dev.schemarun.cli.internal.words.ShellLine;
import dev.schemarun.schema.internal.json.UnreadableException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jline.reader.impl.history.DefaultHistory;

/** The shell's history, which keeps no line that holds a secret or might. */
final class DiscreetHistory extends DefaultHistory {
  private final Program program;
  private final Host host;

  DiscreetHistory(Program program, Host host) {
    this.program = program;
    this.host = host;
  }

  /** The program's history file, made for its owner alone; empty if there can be none. */
  static Optional<Path> file(Program program, Host host) {
    String state = host.variable("XDG_STATE_HOME");
    if (state.isEmpty() && host.variable("HOME").isEmpty()) {
      return Optional.empty();
    }
    try {
      Path folder =
          state.isEmpty() ? Path.of(host.variable("HOME"), ".local", "state") : Path.of(state);
      Path file =
          folder
              .resolve("schemarun")
              .resolve(program.name().replaceAll("[^\\w.-]", "_") + ".history");
      Files.createDirectories(folder.resolve("schemarun"));
      if (!Files.exists(file)) {
        Files.createFile(
            file,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
      }
      return Optional.of(file).filter(Files::isWritable);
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

  /** After a mistyped command or flag there is no telling which word is a secret. */
  private boolean isSafeToKeep(List<String> words) {
    try {
      Selection selection = Selection.of(program, Preamble.of(words));
      Command command = selection.command().orElse(null);
      if (command == null) {
        return selection.rest().size() <= 1 && !String.join("", words).contains("=");
      }
      Arguments arguments = Arguments.read(selection, command.flags());
      Input input = new Input(command, arguments, new WholeInput(NODES.absent(), ""), host);
      return !command.model().hasSecrets()
          || (input.isWellFormed()
              && !arguments.has(RunnerFlag.INPUT_JSON)
              && input.settings().stream().noneMatch(input::isSecret));
    } catch (IllegalStateException | UnreadableException e) {
      return false;
    }
  }
}
