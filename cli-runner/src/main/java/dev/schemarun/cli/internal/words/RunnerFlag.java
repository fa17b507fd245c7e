package dev.schemarun.cli.internal.words;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The runner's own flags, in the order that help lists them. */
public enum RunnerFlag {
  HELP("help", "", Role.OPTION, "Show help"),
  VERSION("version", "", Role.ACTION, "Show the version"),
  INPUT_JSON("input-json", "json", Role.INPUT, "Give the whole input as JSON; flags override it"),
  INPUT_FILE(
      "input-file",
      "path",
      Role.INPUT,
      "Read the whole input from a JSON or YAML file; - is stdin"),
  BATCH("batch", "", Role.INPUT, "Run once for each line of JSON on stdin"),
  DRY_RUN("dry-run", "", Role.OPTION, "Print the validated input and run nothing"),
  OUTPUT_FORMAT(
      "output-format",
      "format",
      Role.OPTION,
      "How to print the result",
      "lines",
      "json",
      "jsonl",
      "yaml",
      "table",
      "csv"),
  NO_PROMPT("no-prompt", "", Role.OPTION, "Never ask for missing input"),
  VERBOSE_ERRORS("verbose-errors", "", Role.OPTION, "Show errors raw, with their stack traces"),
  PRINT_SCHEMA(
      "print-schema", "", Role.ACTION, "Print a command's input schema, or a catalogue of all"),
  PROCEDURES("procedures", "path", Role.SOURCE, "Load a jar, a folder of jars or a classes folder"),
  SCHEMA(
      "schema",
      "file",
      Role.SOURCE,
      "Read the words after it by this schema, and print them as JSON"),
  CHECK("check", "", Role.ACTION, "Look for mistakes in every procedure"),
  SHELL("shell", "", Role.ACTION, "Run many commands in one JVM"),
  COMPLETION(
      "completion", "shell", Role.ACTION, "Print a Tab completion script", "bash", "zsh", "fish"),
  PRINT_LAUNCHER(
      "print-launcher",
      "name",
      Role.ACTION,
      "Print a script that starts this program fast, under that name"),
  PRINT_DOCS(
      "print-docs",
      "format",
      Role.ACTION,
      "Print a reference for every command",
      "markdown",
      "man"),
  SERVE(
      "serve", "[host:]port", Role.ACTION, "Serve over tRPC and REST; add --help for its options"),
  PRINT_OPENAPI(
      "print-openapi", "", Role.ACTION, "Print the OpenAPI document; add --help for its options"),
  PRINT_TYPES(
      "print-types", "language", Role.ACTION, "Print the types for a tRPC client", "typescript");

  /** Two actions, or two inputs, exclude each other. A source says where procedures come from. */
  public enum Role {
    OPTION,
    INPUT,
    ACTION,
    SOURCE
  }

  private final String word;
  private final String valueName;
  private final Role role;
  private final String description;

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> choices;

  RunnerFlag(String word, String valueName, Role role, String description, String... choices) {
    this.word = word;
    this.valueName = valueName;
    this.role = role;
    this.description = description;
    this.choices = List.of(choices);
  }

  /** The flag that a word such as {@code --input-file=x} gives, if any. */
  public static @Nullable RunnerFlag in(String typed) {
    if (typed.startsWith("--")) {
      for (RunnerFlag flag : values()) {
        int end = 2 + flag.word.length();
        if (typed.startsWith(flag.word, 2) && (typed.length() == end || typed.charAt(end) == '=')) {
          return flag;
        }
      }
    }
    return typed.equals("-h") ? HELP : null;
  }

  /** Without the hyphens. */
  public String word() {
    return word;
  }

  public String spelling() {
    return "--" + word;
  }

  public boolean takesValue() {
    return !valueName.isEmpty();
  }

  /** The spelling, with a placeholder for its value. */
  public String term() {
    return spelling() + (takesValue() ? " <" + valueName + ">" : "");
  }

  public Role role() {
    return role;
  }

  public String description() {
    return description;
  }

  /** The only values that it takes; empty if it takes any. */
  public List<String> choices() {
    return choices;
  }

  /** Whether it is one of the HTTP actions, which have options of their own. */
  public boolean isHttp() {
    return this == SERVE || this == PRINT_OPENAPI || this == PRINT_TYPES;
  }

  public boolean takesPath() {
    return this == INPUT_FILE || role == Role.SOURCE;
  }

  /** Whether it says how one command is called, rather than what the program does. */
  public boolean isForCommands() {
    return role == Role.OPTION || role == Role.INPUT || this == PRINT_SCHEMA || this == VERSION;
  }

  /** The index after this flag and its value, where the flag is at the given index. */
  int end(List<String> words, int index) {
    boolean hasNext = index + 1 < words.size() && !Normaliser.isFlag(words.get(index + 1));
    return index + (takesValue() && hasNext && !words.get(index).contains("=") ? 2 : 1);
  }
}
