package dev.schemarun.cli.internal.stage.argv;

import java.util.List;

/**
 * One of the runner's own flags. Each is declared by the code that reads it, and compared by
 * identity.
 */
public class RunnerFlag {
  /** Two actions exclude each other. A source says where procedures come from. */
  public enum Role {
    OPTION,
    INPUT,
    ACTION,
    SOURCE
  }

  private final String term;
  private final String spelling;
  private final Role role;
  private final String description;
  private final List<String> choices;

  /** The term is the flag as help shows it, such as {@code --input-file <path>}. */
  public RunnerFlag(String term, Role role, String description, String... choices) {
    this.term = term;
    this.spelling = term.contains(" ") ? term.substring(0, term.indexOf(' ')) : term;
    this.role = role;
    this.description = description;
    this.choices = List.of(choices);
  }

  /** The spelling, with a placeholder for its value. */
  public final String term() {
    return term;
  }

  public final String spelling() {
    return spelling;
  }

  /** Without the hyphens. */
  public final String word() {
    return spelling.substring(2);
  }

  public final Role role() {
    return role;
  }

  public final String description() {
    return description;
  }

  /** The only values that it takes; empty if it takes any. */
  public final List<String> choices() {
    return choices;
  }

  public final boolean takesValue() {
    return !term.equals(spelling);
  }

  public final boolean takesPath() {
    return term.endsWith("<path>") || term.endsWith("<file>");
  }

  /** Whether it is an input that excludes all others, as --batch is. */
  public final boolean readsEveryInput() {
    return role == Role.INPUT && !takesValue();
  }

  /** Whether it reads stdin without being told to. */
  public boolean takesStdin() {
    return readsEveryInput();
  }

  /** Whether it says how one command is called, rather than what the program does. */
  public boolean isForCommands() {
    return role == Role.OPTION || role == Role.INPUT;
  }

  /** Whether a word after its value is its own, and so never a command's name. */
  public boolean takesOperand() {
    return false;
  }

  /**
   * Whether it is one of rpc-server's actions, which read the other words as options of their own.
   */
  public boolean hasOwnOptions() {
    return false;
  }

  /**
   * Whether another such action, a default command or a router that has a flag of this name takes
   * it.
   */
  public boolean givesWay() {
    return false;
  }

  /** The index after this flag and its value, where the flag is at the given index. */
  public final int end(List<Word> words, int index) {
    boolean isValueNext = index + 1 < words.size() && words.get(index + 1).isValue();
    return index + (takesValue() && isValueNext && words.get(index).attached() == null ? 2 : 1);
  }

  boolean isGivenBy(Word word) {
    return word.kind() == Word.Kind.LONG_FLAG && word.flag().equals(spelling);
  }
}
