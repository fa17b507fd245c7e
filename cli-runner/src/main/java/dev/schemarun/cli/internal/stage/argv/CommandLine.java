package dev.schemarun.cli.internal.stage.argv;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A command line whose head, which is the flags before the command's name, has been read.
 *
 * @param places the values of --procedures
 * @param schemaFile the value of --schema
 * @param leading the other flags of the head, with their values
 * @param rest the words from there on
 * @param leadingFlags the runner's flags among the leading words
 */
public record CommandLine(
    List<String> places,
    Optional<String> schemaFile,
    List<Word> leading,
    List<Word> rest,
    List<RunnerFlag> leadingFlags) {
  public static final RunnerFlag HELP =
      new RunnerFlag("--help", RunnerFlag.Role.OPTION, "Show help");
  public static final RunnerFlag VERBOSE_ERRORS =
      new RunnerFlag(
          "--verbose-errors", RunnerFlag.Role.OPTION, "Show errors raw, with their stack traces");
  public static final RunnerFlag PROCEDURES =
      new RunnerFlag(
          "--procedures <path>",
          RunnerFlag.Role.SOURCE,
          "Load a jar, a folder of jars or a classes folder");
  public static final RunnerFlag SCHEMA =
      new RunnerFlag(
          "--schema <file>",
          RunnerFlag.Role.SOURCE,
          "Read the words after it by this schema, and print them as JSON");

  /** Knows the flags that are not the runner's. */
  public interface OtherFlags {
    /**
     * How many words the flag at this index takes up, counting its value; 0 if it is not one of
     * these flags.
     */
    int wordsTakenAt(List<Word> words, int index);
  }

  /** Reads the head as far as that can be done before any procedure is loaded. */
  public static CommandLine scan(List<String> texts, RunnerFlags known) {
    return new CommandLine(List.of(), Optional.empty(), List.of(), Word.scan(texts), List.of())
        .read(known, null);
  }

  /** Reads the head from its start, now that the program's options are known. */
  public CommandLine readAgain(RunnerFlags known, OtherFlags options) {
    return new CommandLine(places, schemaFile, List.of(), words(), List.of()).read(known, options);
  }

  /**
   * Moves the head out of the rest, up to the first word that is no known flag. After an action
   * such as --serve, all the words belong to the head.
   *
   * @param options the program's options; null before its plug-ins are loaded, which is the only
   *     time that --procedures and --schema count
   */
  private CommandLine read(RunnerFlags known, @Nullable OtherFlags options) {
    List<String> morePlaces = new ArrayList<>(places);
    List<Word> head = new ArrayList<>();
    List<RunnerFlag> flags = new ArrayList<>();
    String schema = schemaFile.orElse(null);
    boolean takesOptions = false;
    int i = 0;
    while (i < rest.size() && schema == null) {
      int taken = options == null ? 0 : options.wordsTakenAt(rest, i);
      RunnerFlag flag = taken > 0 ? null : find(rest.get(i), known);
      if (taken == 0 && flag == null && !takesOptions) {
        break;
      }
      int end = flag == null ? i + Math.max(1, taken) : flag.end(rest, i);
      String place = flag == null || options != null ? "" : flag.valueAt(rest, i);
      if (flag == PROCEDURES && !place.isEmpty()) {
        morePlaces.add(place);
      } else if (flag == SCHEMA && !place.isEmpty()) {
        schema = place;
      } else {
        head.addAll(rest.subList(i, end));
        if (flag != null) {
          flags.add(flag);
          takesOptions |= flag.hasOwnOptions();
        }
      }
      i = end;
    }
    return new CommandLine(
        morePlaces, Optional.ofNullable(schema), head, rest.subList(i, rest.size()), flags);
  }

  /** The value of each use of the flag in the head. */
  public List<String> valuesOf(RunnerFlag flag) {
    return indexesOf(flag).map(index -> flag.valueAt(leading, index)).toList();
  }

  /** The line without a flag that its head has once. */
  public CommandLine without(RunnerFlag flag) {
    int start = indexesOf(flag).findFirst().orElseThrow();
    List<Word> head = new ArrayList<>(leading);
    head.subList(start, flag.end(leading, start)).clear();
    return new CommandLine(
        places,
        schemaFile,
        head,
        rest,
        leadingFlags.stream().filter(other -> !other.equals(flag)).toList());
  }

  /** All the words but those that say where procedures come from. */
  public List<Word> words() {
    List<Word> words = new ArrayList<>(leading);
    words.addAll(rest);
    return words;
  }

  /** Whether help is asked for, which wins over every other word. */
  public boolean wantsHelp() {
    return has(HELP.spelling()) || has("-h");
  }

  /** Whether a flag is typed just so, be it the runner's or a command's. */
  public boolean has(String flag) {
    for (Word word : words()) {
      if (!word.isValue() && word.text().equals(flag)) {
        return true;
      }
    }
    return false;
  }

  /** The leading action that takes the other words as its options, if any. */
  public Optional<RunnerFlag> actionWithOptions() {
    RunnerFlag found = null;
    for (RunnerFlag flag : leadingFlags) {
      if (flag.hasOwnOptions() && (found == null || found.givesWay())) {
        found = flag;
      }
    }
    return Optional.ofNullable(found);
  }

  private Stream<Integer> indexesOf(RunnerFlag flag) {
    return IntStream.range(0, leading.size())
        .filter(index -> flag.isGivenBy(leading.get(index)))
        .boxed();
  }

  /**
   * The two commonest flags are tried first, so that a plain call does not load the list of all.
   */
  private static @Nullable RunnerFlag find(Word word, RunnerFlags known) {
    return PROCEDURES.isGivenBy(word)
        ? PROCEDURES
        : SCHEMA.isGivenBy(word) ? SCHEMA : known.find(word);
  }
}
