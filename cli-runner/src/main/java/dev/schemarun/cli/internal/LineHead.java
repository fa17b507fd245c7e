package dev.schemarun.cli.internal;

import dev.schemarun.cli.internal.action.Action;
import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.stage.argv.CommandLine;
import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.cli.internal.stage.argv.Word;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.command.Command;
import dev.schemarun.cli.internal.stage.command.FlagNames;
import dev.schemarun.cli.internal.stage.command.Selection;
import dev.schemarun.cli.internal.stage.flags.Arguments;
import dev.schemarun.cli.internal.stage.input.Config;
import dev.schemarun.cli.internal.stage.input.ProgramOptions;
import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.Router;
import dev.schemarun.procedures.host.Catalogue;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.internal.support.Platform;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What can be read of a command line before an MCP server has listed its tools.
 *
 * @param program a program that has the --api- options and nothing else
 * @param actions the actions, such as --serve, that stand before the command's name
 * @param flags any --config before the command's name, and the --api- flags wherever they stand
 * @param command the first word of the command's name; empty if there is none
 */
record LineHead(Program program, List<Action> actions, Arguments flags, String command) {
  /** "options" is the schema of the --api- flags. */
  static LineHead of(Program whole, CommandLine line, Schema options) {
    FlagNames anyOption = Command.optionsOf(whole).orElseThrow().flags();
    List<Word> words = line.words();
    List<Word> kept = new ArrayList<>();
    List<Action> actions = new ArrayList<>();
    String command = "";
    for (int start = 0, end; start < words.size(); start = end) {
      Word word = words.get(start);
      int taken = anyOption.wordsTakenAt(words, start);
      RunnerFlag flag = taken == 0 && command.isEmpty() ? whole.runnerFlags().find(word) : null;
      end = flag == null ? start + Math.max(1, taken) : flag.end(words, start);
      if (flag instanceof Action action) {
        actions.add(action);
      } else if (flag == Config.FLAG || (taken > 0 && word.text().startsWith("--api-"))) {
        kept.addAll(words.subList(start, end));
      } else if (command.isEmpty() && word.isValue()) {
        command = word.text();
      }
    }
    Program program = whole.with(Catalogue.of(Router.of().options(options)));
    return new LineHead(
        program, actions, Arguments.parse(selectionOf(program, kept), FlagNames.none()), command);
  }

  /**
   * The program's context with the --api- options in it. A config that comes through a pipe can be
   * read only once, so it is left for the call.
   */
  Context context(Environment env) {
    boolean canBeReadTwice =
        flags.all(Config.FLAG).stream().allMatch(name -> Files.isRegularFile(Platform.path(name)));
    Optional<Config> config =
        canBeReadTwice
            ? Config.find(program, flags, env).map(whole -> whole.onlyOptionsOf(program))
            : Optional.empty();
    return ProgramOptions.resolve(selectionOf(program, List.of()), null, flags, config, env);
  }

  private static Selection selectionOf(Program program, List<Word> words) {
    return new Selection(
        program, program.catalogue().root(), List.of(), words, Command.optionsOf(program));
  }
}
