package dev.schemarun.cli.internal.stage.head;

import dev.schemarun.cli.internal.source.Source;
import dev.schemarun.cli.internal.source.SourceKind;
import dev.schemarun.cli.internal.stage.argv.CommandLine;
import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.cli.internal.stage.argv.Word;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.catalogue.ProgramLoader;
import dev.schemarun.cli.internal.stage.command.Command;
import dev.schemarun.cli.internal.stage.command.FlagNames;
import dev.schemarun.cli.internal.stage.command.OptionSets;
import dev.schemarun.cli.internal.stage.command.Selection;
import dev.schemarun.procedures.host.Contribution;
import dev.schemarun.schema.internal.support.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Finishes the reading of a line's head. {@link CommandLine#scan} knows only the runner's flags,
 * because the program's options are known only once its plug-ins are loaded.
 */
public final class HeadReader {
  private HeadReader() {}

  /** Reads a line of a program that is loaded already, such as a line of the shell. */
  public static CommandLine read(Program program, List<String> words) {
    return finish(program, CommandLine.scan(words, program.runnerFlags()));
  }

  /**
   * Reads the head again if the program's options, or those of a source, can change it. The scan
   * has stopped at such a flag, or has taken it for a runner's flag of the same name.
   */
  public static CommandLine finish(Program program, CommandLine line) {
    boolean hasStoppedAtFlag = !line.rest().isEmpty() && !line.rest().get(0).isValue();
    boolean mayBeMistaken = !line.leading().isEmpty() && hasOptions(program);
    Optional<RunnerFlag> action = line.actionWithOptions();
    if (!(hasStoppedAtFlag || mayBeMistaken)
        || program.kind() == Program.Kind.SCRIPT
        || (action.isPresent() && !action.get().givesWay())) {
      return line;
    }
    List<FlagNames> options = new ArrayList<>();
    for (OptionSets.Entry entry : OptionSets.of(program).all()) {
      options.add(entry.command().flags());
    }
    for (SourceKind kind : kindsFor(program, line)) {
      options.add(Command.reading(kind.options(), program.name(), program).flags());
    }
    return options.isEmpty()
        ? line
        : line.readAgain(
            program.runnerFlags(),
            (words, index) ->
                options.stream()
                    .mapToInt(flags -> flags.wordsTakenAt(words, index))
                    .filter(count -> count > 0)
                    .min()
                    .orElse(0));
  }

  /**
   * The source that the head names, if any. A plug-in may have a flag of the same name, which then
   * wins.
   */
  public static Optional<Source> sourceIn(Program program, CommandLine line) {
    Source found = null;
    for (RunnerFlag flag : line.leadingFlags()) {
      if (flag instanceof SourceKind kind && !Selection.find(program, line).hasOwn(kind)) {
        if (!program.offers(kind)) {
          throw new IllegalArgumentException(
              program.kind() == Program.Kind.RUNNER
                  ? kind.spelling() + " needs remote-procedures on the class path"
                  : program.name() + " does not take " + kind.spelling());
        }
        if (found != null) {
          throw new IllegalArgumentException(
              found.kind().spelling() + " and " + kind.spelling() + " cannot be used together");
        }
        List<String> values = line.valuesOf(kind);
        found =
            kind.at(
                values.size() == 1 ? values.get(0) : "",
                Json.read(System.getProperty(ProgramLoader.OPTIONS_PROPERTY, "{}")));
      }
    }
    return Optional.ofNullable(found);
  }

  /** The kind of the source that the program has already, and of any that the line names. */
  private static List<SourceKind> kindsFor(Program program, CommandLine line) {
    List<SourceKind> kinds = new ArrayList<>();
    if (program.sources().remote().isPresent()) {
      kinds.add(program.sources().remote().get().named().kind());
    }
    for (Word word : line.words()) {
      if (program.runnerFlags().find(word) instanceof SourceKind kind && program.offers(kind)) {
        kinds.add(kind);
      }
    }
    return kinds;
  }

  private static boolean hasOptions(Program program) {
    for (Contribution each : program.catalogue().contributions()) {
      if (each.options().isPresent()) {
        return true;
      }
    }
    return false;
  }
}
