package dev.schemarun.cli.internal.words;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What must be read before any procedure is loaded: the flags that say where procedures come from.
 *
 * @param leading the other runner flags that stand before the first word of another kind
 * @param rest the words from there on
 */
public record Preamble(
    List<String> places, Optional<String> schemaFile, List<String> leading, List<String> rest) {
  public static Preamble of(List<String> words) {
    List<String> places = new ArrayList<>();
    List<String> leading = new ArrayList<>();
    String schemaFile = null;
    boolean takesOptions = false;
    int i = 0;
    while (i < words.size() && schemaFile == null) {
      String word = words.get(i);
      RunnerFlag flag = RunnerFlag.in(word);
      if (flag == null && !takesOptions) {
        break;
      }
      takesOptions |= flag != null && flag.isHttp();
      int end = flag == null ? i + 1 : flag.end(words, i);
      String value =
          end > i + 1
              ? words.get(i + 1)
              : word.contains("=") ? word.substring(word.indexOf('=') + 1) : "";
      if (flag == RunnerFlag.PROCEDURES && !value.isEmpty()) {
        places.add(value);
      } else if (flag == RunnerFlag.SCHEMA && !value.isEmpty()) {
        schemaFile = value;
      } else {
        leading.addAll(words.subList(i, end));
      }
      i = end;
    }
    return new Preamble(
        places, Optional.ofNullable(schemaFile), leading, words.subList(i, words.size()));
  }

  public boolean leadsWith(RunnerFlag flag) {
    for (String word : leading) {
      if (RunnerFlag.in(word) == flag) {
        return true;
      }
    }
    return false;
  }

  /** The HTTP action that leads, if any. */
  public Optional<RunnerFlag> httpAction() {
    for (String word : leading) {
      RunnerFlag flag = RunnerFlag.in(word);
      if (flag != null && flag.isHttp()) {
        return Optional.of(flag);
      }
    }
    return Optional.empty();
  }

  /** All the words but those that were read here. */
  public List<String> words() {
    List<String> words = new ArrayList<>(leading);
    words.addAll(rest);
    return words;
  }
}
