package dev.schemarun.cli.internal.stage.flags;

import dev.schemarun.cli.internal.stage.argv.CommandLine;
import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.cli.internal.stage.argv.RunnerFlags;
import dev.schemarun.cli.internal.stage.argv.Word;
import dev.schemarun.cli.internal.stage.command.FlagNames;
import dev.schemarun.cli.internal.stage.command.Selection;
import dev.schemarun.cli.internal.stage.flags.Arguments.Setting;
import dev.schemarun.cli.internal.text.ShellLine;
import dev.schemarun.schema.Problem;
import dev.schemarun.schema.form.Parameter;
import dev.schemarun.schema.internal.support.Nearest;
import dev.schemarun.schema.internal.support.Wording;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites words as {@code --key=value} tokens and operands. That is the only form that commons-cli
 * reads as we need: left alone, it takes -5 for a flag, --typo for a value, and refuses --on=false.
 */
public final class FlagParser {
  /** Keeps the keys of a schema's flags apart from the runner's, which may have the same names. */
  private static final String SCHEMA_KEY = ".";

  final List<String> tokens = new ArrayList<>();
  final Map<String, Target> parameters = new HashMap<>();
  final Map<String, RunnerFlag> runnerFlags = new HashMap<>();
  final List<String> mistakes = new ArrayList<>();

  /**
   * The paths of the parameters that a mistake is already about. They are not also reported as
   * missing.
   */
  final List<List<String>> excused = new ArrayList<>();

  private final List<String> operands = new ArrayList<>();
  private final Deque<Word> words = new ArrayDeque<>();
  private final FlagNames options;
  private final Map<List<Object>, String> keys = new HashMap<>();
  private final Map<List<Object>, Long> counts = new HashMap<>();
  private final RunnerFlags known;
  private FlagNames flags = FlagNames.none();
  private boolean hasEndedFlags;

  /**
   * Whether the flag being read is one of the program's options. If the command has a flag of the
   * same name, that one wins.
   */
  private boolean isOption;

  /**
   * Parses the words. Those before the command's name are read without the command's flags, so a
   * runner flag there is always the runner's.
   */
  public FlagParser(Selection selection, FlagNames commandFlags) {
    this.known = selection.program().runnerFlags();
    this.options = selection.options().flags();
    read(selection.leading());
    this.flags = commandFlags;
    read(selection.rest());
  }

  /**
   * What a flag gives: a parameter of the command or of the program's options, and in which way.
   */
  record Target(Parameter parameter, boolean isOption, Setting.Kind kind) {}

  public List<String> operands() {
    return operands;
  }

  public boolean has(RunnerFlag flag) {
    return runnerFlags.containsValue(flag);
  }

  public boolean hasEndedFlags() {
    return hasEndedFlags;
  }

  private void read(List<Word> more) {
    // ArrayDeque's addAll would link a lambda at every start.
    for (Word word : more) {
      words.add(word);
    }
    while (!words.isEmpty()) {
      Word word = words.remove();
      Optional<String> meant = meantAsFlag(word);
      if (meant.isPresent()) {
        mistypedDashes(word, meant.get());
      } else if (word.isValue()) {
        operand(word);
      } else if (word.kind() == Word.Kind.LONG_FLAG) {
        longFlag(word);
      } else if (word.kind() == Word.Kind.SHORT_FLAGS) {
        cluster(word.text());
      } else {
        hasEndedFlags = true;
      }
    }
  }

  /**
   * The first word of a positional that takes the rest ends the flags, and even "--" is its own
   * from there on.
   */
  private void operand(Word word) {
    operands.add(word.text());
    if (operands.size() == flags.signature().positionals().size() && flags.rest().isPresent()) {
      hasEndedFlags = true;
      while (!words.isEmpty()) {
        operands.add(words.remove().text());
      }
    }
  }

  private Optional<String> meantAsFlag(Word word) {
    if (word.kind() == Word.Kind.SHORT_FLAGS && word.text().length() > 2) {
      return new MistypedDashes(flags, known)
          .inCluster(word.text())
          .or(() ->
              flags.findLetter(word.text().substring(1, 2)).isPresent()
                  ? Optional.empty()
                  : new MistypedDashes(options, known).inCluster(word.text()));
    }
    return word.isValue() && !hasEndedFlags && MistypedDashes.startsWithPastedDash(word.text())
        ? new MistypedDashes(flags, known)
            .inPasted(word.text())
            .or(() -> new MistypedDashes(options, known).inPasted(word.text()))
        : Optional.empty();
  }

  private void mistypedDashes(Word word, String meant) {
    mistakes.add(
        "unknown flag "
            + Wording.quote(word.flag())
            + (word.isValue() ? ", whose dash is not a hyphen" : "")
            + "; did you mean '"
            + meant
            + "'?");
    Parameter parameter = flags.typed(meant).orElse(null);
    if (parameter != null) {
      excused.add(parameter.path());
      if (!FlagNames.isBare(parameter) && word.attached() == null && isValueNext()) {
        words.remove();
      }
    }
  }

  private void longFlag(Word word) {
    String typed = word.flag();
    String attached = word.attached();
    String name = typed.substring(2);
    boolean isHelp = word.text().equals(CommandLine.HELP.spelling());
    isOption = !flags.answersTo(name) && options.answersTo(name);
    Parameter parameter = isHelp ? null : (isOption ? options : flags).find(name).orElse(null);
    Parameter negated =
        parameter == null ? (isOption ? options : flags).findNegated(name).orElse(null) : null;
    RunnerFlag runnerFlag = parameter == null && negated == null ? known.find(word) : null;
    if (parameter != null) {
      schemaFlag(parameter, typed, attached);
    } else if (negated != null && (attached != null || isTruthNext())) {
      refuse(
          negated,
          typed
              + " takes no value; write "
              + typed
              + " or --"
              + negated.name()
              + "="
              + (attached == null ? words.remove().text() : "true"));
    } else if (negated != null) {
      set(negated, "false");
    } else if (runnerFlag != null) {
      runnerFlag(runnerFlag, attached);
    } else if (flags.findCleared(name).isPresent() || options.findCleared(name).isPresent()) {
      nullFlag(typed, attached);
    } else {
      fileFlag(typed, attached);
    }
  }

  /**
   * Handles a flag such as --no-note, which gives null. It is tried after the other flags, so the
   * runner's --no-prompt wins over a nullable property "prompt".
   */
  private void nullFlag(String typed, @Nullable String attached) {
    isOption = flags.findCleared(typed.substring(2)).isEmpty();
    Parameter parameter =
        (isOption ? options : flags).findCleared(typed.substring(2)).orElseThrow();
    if (attached == null) {
      set(parameter, "", Setting.Kind.NULL);
    } else {
      refuse(parameter, typed + " takes no value");
    }
  }

  private void fileFlag(String typed, @Nullable String attached) {
    isOption = flags.findByFile(typed.substring(2)).isEmpty();
    Parameter parameter = (isOption ? options : flags).findByFile(typed.substring(2)).orElse(null);
    if (parameter == null) {
      unknown(typed, typed, attached != null);
    } else if (attached != null || isValueNext()) {
      set(parameter, attached != null ? attached : words.remove().text(), Setting.Kind.FILE);
    } else {
      refuse(parameter, needsValue(typed, typed, false));
    }
  }

  private void cluster(String word) {
    int i = 1;
    while (i < word.length()) {
      String letter = Character.toString(word.codePointAt(i));
      i += letter.length();
      isOption = flags.findLetter(letter).isEmpty();
      Parameter parameter = (isOption ? options : flags).findLetter(letter).orElse(null);
      RunnerFlag runnerFlag =
          parameter == null ? known.find(new Word("-" + letter, Word.Kind.SHORT_FLAGS)) : null;
      if (runnerFlag != null
          && (i == word.length()
              || (!runnerFlag.equals(CommandLine.HELP) && word.charAt(i) != '='))) {
        runnerFlag(runnerFlag, null);
      } else if (parameter == null) {
        unknown("-" + letter, word, word.contains("="));
        return;
      } else if (i < word.length() && FlagNames.isBare(parameter) && word.charAt(i) != '=') {
        set(parameter, parameter.isSwitch() ? "true" : count(parameter, null));
      } else {
        schemaFlag(
            parameter,
            "-" + letter,
            i == word.length() ? null : word.substring(word.charAt(i) == '=' ? i + 1 : i));
        return;
      }
    }
  }

  private void schemaFlag(Parameter parameter, String typed, @Nullable String attached) {
    if (FlagNames.counts(parameter)) {
      set(parameter, count(parameter, attached));
    } else if (attached != null) {
      set(parameter, attached);
    } else if (parameter.isSwitch()
        && isTruthNext()
        && !flags.signature().positionals().isEmpty()) {
      String truth = words.remove().text();
      refuse(
          parameter,
          "'"
              + typed
              + " "
              + truth
              + "' is ambiguous; write --"
              + parameter.name()
              + "="
              + truth
              + ", or put the argument '"
              + truth
              + "' before the flag");
    } else if (parameter.isSwitch() ? isTruthNext() : isValueNext()) {
      set(parameter, words.remove().text());
    } else if (parameter.mayStandAlone()) {
      set(parameter, "true");
    } else {
      refuse(parameter, needsValue(typed, "--" + parameter.name(), parameter.isSecret()));
    }
  }

  /**
   * The value of a counted flag after one more use of it. A number after an equals sign sets the
   * count.
   */
  private String count(Parameter parameter, @Nullable String attached) {
    List<Object> identity = List.of(parameter.path(), isOption);
    if (attached != null && !attached.matches("\\d{1,18}")) {
      return attached;
    }
    long count =
        attached != null ? Long.parseLong(attached) : counts.getOrDefault(identity, 0L) + 1;
    counts.put(identity, count);
    return Long.toString(count);
  }

  private void runnerFlag(RunnerFlag flag, @Nullable String attached) {
    String value =
        attached == null && flag.takesValue() && isValueNext() ? words.remove().text() : attached;
    if (flag.takesValue() && (value == null || value.isEmpty())) {
      mistakes.add(needsValue(flag.spelling(), flag.spelling(), false));
    } else if (!flag.takesValue() && value != null) {
      mistakes.add(flag.spelling() + " takes no value");
    } else if (flag.role() == RunnerFlag.Role.SOURCE) {
      mistakes.add(flag.spelling() + " must come first, before the command and its flags");
    } else if (value != null && !flag.choices().isEmpty() && !flag.choices().contains(value)) {
      mistakes.add(
          flag.spelling()
              + ": "
              + Wording.quote(value)
              + " is not one of "
              + String.join(", ", flag.choices())
              + Nearest.hint(value, flag.choices()));
    } else {
      runnerFlags.put(flag.word(), flag);
      tokens.add(flag.spelling() + (value == null ? "" : "=" + value));
    }
  }

  private void unknown(String typed, String word, boolean hasValue) {
    boolean willBeListed = mistakes.size() < Problem.MOST_LISTED;
    UnknownFlag unknown =
        willBeListed
            ? UnknownFlag.of(flags, options, known, typed, word)
            : new UnknownFlag("unknown flag " + Wording.quote(typed), Optional.empty());
    mistakes.add(unknown.message());
    unknown.meant().ifPresent(parameter -> excused.add(parameter.path()));
    boolean mayBeOperand =
        !flags.signature().positionals().isEmpty()
            && unknown.meant().map(Parameter::isSwitch).orElse(true);
    if (!hasValue
        && isValueNext()
        && (!mayBeOperand
            || flags.hasSecrets()
            || operands.size() >= flags.signature().positionals().size())) {
      words.remove();
    }
  }

  private String needsValue(String typed, String spelling, boolean isSecret) {
    if (words.isEmpty()
        || words.element().kind() == Word.Kind.END_OF_FLAGS
        || words.element().isValue()) {
      return typed + " needs a value";
    }
    String next = words.element().text();
    String name =
        next.substring(next.startsWith("--") ? 2 : Math.min(1, next.length())).split("=", 2)[0];
    boolean isKnown =
        known.find(words.element()) != null
            || flags.answersTo(name)
            || flags.findCleared(name).isPresent()
            || flags.findLetter(name).isPresent();
    if (!isKnown) {
      words.remove();
    }
    return typed
        + " needs a value; for one that starts with '-', write "
        + ShellLine.quote(spelling)
        + "="
        + (isSecret || flags.hasSecrets() ? "VALUE" : ShellLine.quote(next));
  }

  private void set(Parameter parameter, String value) {
    set(parameter, value, Setting.Kind.VALUE);
  }

  private void set(Parameter parameter, String value, Setting.Kind kind) {
    List<Object> identity = List.of(parameter.path(), isOption, kind);
    String key = keys.get(identity);
    if (key == null) {
      key = SCHEMA_KEY + keys.size();
      keys.put(identity, key);
      parameters.put(key, new Target(parameter, isOption, kind));
    }
    tokens.add("--" + key + "=" + value);
  }

  private void refuse(Parameter parameter, String mistake) {
    mistakes.add(mistake);
    excused.add(parameter.path());
  }

  private boolean isValueNext() {
    return !words.isEmpty() && words.element().isValue() && meantAsFlag(words.element()).isEmpty();
  }

  private boolean isTruthNext() {
    return isValueNext()
        && List.of("true", "false").contains(words.element().text().toLowerCase(Locale.ROOT));
  }
}
