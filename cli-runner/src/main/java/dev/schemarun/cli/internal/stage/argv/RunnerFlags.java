package dev.schemarun.cli.internal.stage.argv;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The runner's flags. The list is fetched only if the command line may hold one of them, so a plain
 * call does not load the actions' classes.
 */
public interface RunnerFlags {
  /** In the order that help lists them. */
  List<RunnerFlag> all();

  /** The heading that the flag has in a list of them all, such as "Output". */
  default String headingOf(RunnerFlag flag) {
    return "";
  }

  /** The flag that a word such as {@code --input-file=x} gives, if any. */
  default @Nullable RunnerFlag find(Word word) {
    if (word.kind() == Word.Kind.SHORT_FLAGS && word.text().equals("-h")) {
      return CommandLine.HELP;
    }
    if (word.kind() != Word.Kind.LONG_FLAG
        && !(word.kind() == Word.Kind.SHORT_FLAGS && word.text().length() == 2)) {
      return null;
    }
    for (RunnerFlag flag : all()) {
      if (flag.isGivenBy(word)) {
        return flag;
      }
    }
    return null;
  }
}
