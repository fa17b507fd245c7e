package dev.schemarun.cli.internal.stage.command;

import dev.schemarun.cli.internal.stage.argv.CommandLine;
import dev.schemarun.cli.internal.stage.argv.Word;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.procedures.host.NameTree;
import java.util.List;
import java.util.Optional;

/** The word "help" in place of a command, which asks for the help of the command after it. */
public final class HelpWord {
  private HelpWord() {}

  /**
   * The line without that word. It is empty if the line does not start with it, or if the program
   * has a use of its own for it.
   */
  public static Optional<CommandLine> after(Program program, CommandLine line) {
    List<Word> words = line.rest();
    if (words.isEmpty() || !words.get(0).text().equals("help") || isTaken(program)) {
      return Optional.empty();
    }
    return Optional.of(
        new CommandLine(
            line.places(),
            line.schemaFile(),
            line.leading(),
            words.subList(1, words.size()),
            line.leadingFlags()));
  }

  private static boolean isTaken(Program program) {
    NameTree root = program.catalogue().root();
    return program.kind() == Program.Kind.SCRIPT
        || !CommandNames.childrenNamed(root, "help").isEmpty()
        || CommandNames.defaultOf(program, root)
            .filter(node -> !node.mounted().signature().positionals().isEmpty())
            .isPresent();
  }
}
