package dev.schemarun.cli.internal.stage.flags;

import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.cli.internal.stage.command.FlagNames;
import dev.schemarun.cli.internal.stage.command.Selection;
import dev.schemarun.schema.form.Parameter;
import java.util.ArrayList;
import java.util.List;

/**
 * A command line that has been split into flags and operands. The values are still text.
 *
 * @param settings the command's own flags, in the order that they were given
 * @param options the flags of the program's options, in order
 * @param runner the runner's flags, in order; the value is empty for a flag that takes none
 * @param mistakes what is wrong with the words themselves, such as an unknown flag
 * @param excused the paths of the parameters that those mistakes are about, which are not also
 *     reported as missing
 */
public record Arguments(
    List<String> operands,
    List<Setting> settings,
    List<Setting> options,
    List<RunnerSetting> runner,
    List<String> mistakes,
    List<List<String>> excused) {

  /** What one flag or operand gives its parameter. */
  public record Setting(Parameter parameter, String word, Kind kind) {
    /** The way that the value was given: as in --note text, --note-file PATH or --no-note. */
    public enum Kind {
      VALUE,
      FILE,
      NULL
    }

    public Setting(Parameter parameter, String word) {
      this(parameter, word, Kind.VALUE);
    }

    public boolean isFile() {
      return kind == Kind.FILE;
    }
  }

  /** One use of one of the runner's flags. */
  public record RunnerSetting(RunnerFlag flag, String value) {}

  public static Arguments parse(Selection selection, FlagNames flags) {
    FlagParser words = new FlagParser(selection, flags);
    return words.tokens.isEmpty()
        ? new Arguments(
            words.operands(), List.of(), List.of(), List.of(), words.mistakes, words.excused)
        : FlagMatcher.match(words);
  }

  public boolean has(RunnerFlag flag) {
    return !all(flag).isEmpty();
  }

  /** The flag's last value; empty if it was not given. */
  public String get(RunnerFlag flag) {
    List<String> values = all(flag);
    return values.isEmpty() ? "" : values.getLast();
  }

  /** Each value that the flag was given, in order. */
  public List<String> all(RunnerFlag flag) {
    List<String> values = new ArrayList<>();
    for (RunnerSetting setting : runner) {
      if (setting.flag.equals(flag)) {
        values.add(setting.value);
      }
    }
    return values;
  }

  /** A copy that names no file to be read. */
  public Arguments withoutFiles() {
    return new Arguments(
        operands,
        settings.stream().filter(setting -> !setting.isFile()).toList(),
        options.stream().filter(setting -> !setting.isFile()).toList(),
        runner,
        mistakes,
        excused);
  }

  /** A copy with further words for the parameter. */
  public Arguments with(Parameter parameter, List<String> words) {
    List<Setting> more = new ArrayList<>(settings);
    words.forEach(word -> more.add(new Setting(parameter, word)));
    return new Arguments(operands, more, options, runner, mistakes, excused);
  }
}
