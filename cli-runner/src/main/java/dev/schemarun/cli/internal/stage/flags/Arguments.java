package dev.schemarun.cli.internal.stage.flags;

import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.cli.internal.stage.command.FlagNames;
import dev.schemarun.cli.internal.stage.command.Selection;
import dev.schemarun.schema.form.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A command line, read but not yet typed by the schema.
 *
 * @param settings the schema's flags, in the order that they were given
 * @param runner the runner's flags; one that takes no value has the empty one
 * @param mistakes what is wrong with the words themselves
 * @param excused the places that those mistakes speak of
 */
public record Arguments(
    List<String> operands,
    List<Setting> settings,
    Map<RunnerFlag, String> runner,
    List<String> mistakes,
    List<List<String>> excused) {

  /** One word for one parameter. */
  public record Setting(Parameter parameter, String word) {}

  public static Arguments parse(Selection selection, FlagNames flags) {
    FlagParser words = new FlagParser(selection, flags);
    return words.tokens.isEmpty()
        ? new Arguments(words.operands(), List.of(), Map.of(), words.mistakes, words.excused)
        : FlagMatcher.match(words);
  }

  public boolean has(RunnerFlag flag) {
    return runner.containsKey(flag);
  }

  /** The flag's value; empty if it was not given. */
  public String get(RunnerFlag flag) {
    return runner.getOrDefault(flag, "");
  }

  /** A copy with further words for the parameter. */
  public Arguments with(Parameter parameter, List<String> words) {
    List<Setting> more = new ArrayList<>(settings);
    words.forEach(word -> more.add(new Setting(parameter, word)));
    return new Arguments(operands, more, runner, mistakes, excused);
  }
}
