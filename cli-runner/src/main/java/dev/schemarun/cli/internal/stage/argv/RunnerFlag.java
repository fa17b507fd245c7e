package dev.schemarun.cli.internal.stage.argv;

import static java.util.Objects.requireNonNullElse;

import java.util.List;

/**
 * One of the runner's own flags. Each is declared by the code that reads it, and compared by
 * identity.
 */
public class RunnerFlag {
  /**
   * What a flag is for. An option changes how a call is made, and an input gives its input. An
   * action replaces the call, so two of them exclude each other. A source says where procedures
   * come from.
   */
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

  /** The flag's name without the hyphens. */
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

  /** Its short spelling, such as "-y"; empty if it has none. */
  public String letter() {
    return "";
  }

  /** Whether it is an input that excludes all others, as --batch is. */
  public final boolean readsEveryInput() {
    return role == Role.INPUT && !takesValue();
  }

  /** Whether the flag always reads stdin, as --batch and --shell do. */
  public boolean takesStdin() {
    return readsEveryInput();
  }

  /** Whether it says how one command is called, rather than what the program does. */
  public boolean isForCommands() {
    return role == Role.OPTION || role == Role.INPUT;
  }

  /**
   * Whether it takes one more word after its value, as in "--completion bash mytool". That word is
   * never a command's name.
   */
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
   * Whether this flag yields its name to another that has it. --mcp does: with --serve it is one of
   * that action's options, and a program's own --mcp wins too.
   */
  public boolean givesWay() {
    return false;
  }

  /** Whether the procedures must be known at once. If not, no server is started for this flag. */
  public boolean readsProcedures() {
    return true;
  }

  /**
   * Whether this flag reports plug-ins and sources that failed to load, as --check does. If so, the
   * usual warnings are not printed.
   */
  public boolean reportsBrokenProcedures() {
    return false;
  }

  /** The index after this flag and its value, where the flag is at the given index. */
  public final int end(List<Word> words, int index) {
    boolean isValueNext = index + 1 < words.size() && words.get(index + 1).isValue();
    return index + (takesValue() && isValueNext && words.get(index).attached() == null ? 2 : 1);
  }

  /** The value of this flag, where it is at the given index; empty if it has none. */
  public final String valueAt(List<Word> words, int index) {
    return end(words, index) > index + 1
        ? words.get(index + 1).text()
        : requireNonNullElse(words.get(index).attached(), "");
  }

  public boolean isGivenBy(Word word) {
    return word.kind() == Word.Kind.LONG_FLAG
        ? word.flag().equals(spelling)
        : word.kind() == Word.Kind.SHORT_FLAGS && word.text().equals(letter());
  }
}
