package dev.schemarun.cli.internal.words;

import dev.schemarun.schema.internal.model.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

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

  public static Arguments read(Selection selection, Flags flags) {
    Normaliser words = new Normaliser(selection.leading(), flags, selection.rest());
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

  /** The flag that asks for something other than running a command, if any. */
  public Optional<RunnerFlag> action() {
    for (RunnerFlag flag : runner.keySet()) {
      if (flag.role() == RunnerFlag.Role.ACTION) {
        return Optional.of(flag);
      }
    }
    return Optional.empty();
  }

  /** A copy with further words for the parameter. */
  public Arguments with(Parameter parameter, List<String> words) {
    List<Setting> more = new ArrayList<>(settings);
    words.forEach(word -> more.add(new Setting(parameter, word)));
    return new Arguments(operands, more, runner, mistakes, excused);
  }
}
