package dev.schemarun.cli.internal.words;

import dev.schemarun.schema.internal.json.Numbers;
import dev.schemarun.schema.internal.json.Pointers;
import dev.schemarun.schema.internal.model.Parameter;
import dev.schemarun.schema.internal.wording.Messages;
import dev.schemarun.schema.internal.wording.Nearest;
import dev.schemarun.schema.internal.wording.Phrases;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites words as {@code --key=value} tokens and operands. That is the only form that commons-cli
 * reads as we need: left alone, it takes -5 for a flag, --typo for a value, and refuses --on=false.
 */
public final class Normaliser {
  /** Keeps the keys of a schema's flags apart from the runner's, which may have the same names. */
  private static final String SCHEMA_KEY = ".";

  final List<String> tokens = new ArrayList<>();
  final Map<String, Parameter> parameters = new HashMap<>();
  final Set<RunnerFlag> runnerFlags = new HashSet<>();
  final List<String> mistakes = new ArrayList<>();

  /** Places that a mistake already speaks of, so that they need not be called missing as well. */
  final List<List<String>> excused = new ArrayList<>();

  private final List<String> operands = new ArrayList<>();
  private final Deque<String> words = new ArrayDeque<>();
  private Flags flags = Flags.none();
  private boolean hasEndedFlags;

  /** The leading words can only be the runner's flags. */
  public Normaliser(List<String> leading, Flags commandFlags, List<String> rest) {
    read(leading);
    this.flags = commandFlags;
    read(rest);
  }

  public List<String> operands() {
    return operands;
  }

  public boolean hasEndedFlags() {
    return hasEndedFlags;
  }

  public static boolean isFlag(String word) {
    return word.length() > 1 && word.startsWith("-") && !Numbers.isDecimal(word);
  }

  private void read(List<String> more) {
    words.addAll(more);
    while (!words.isEmpty()) {
      String word = words.remove();
      if (hasEndedFlags || !isFlag(word)) {
        operands.add(word);
      } else if (word.equals("--")) {
        hasEndedFlags = true;
      } else if (word.startsWith("--")) {
        int equals = word.indexOf('=');
        longFlag(
            equals < 0 ? word : word.substring(0, equals),
            equals < 0 ? null : word.substring(equals + 1));
      } else {
        cluster(word);
      }
    }
  }

  private void longFlag(String typed, @Nullable String attached) {
    String name = typed.substring(2);
    RunnerFlag runnerFlag = RunnerFlag.in(typed);
    boolean isHelp = runnerFlag == RunnerFlag.HELP && attached == null;
    Parameter parameter = isHelp ? null : flags.find(name).orElse(null);
    Parameter negated = parameter == null ? flags.findNegated(name).orElse(null) : null;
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
              + (attached == null ? words.remove() : "true"));
    } else if (negated != null) {
      set(negated, "false");
    } else if (runnerFlag != null) {
      runnerFlag(runnerFlag, attached);
    } else {
      unknown(typed, typed, attached != null);
    }
  }

  private void cluster(String word) {
    int i = 1;
    while (i < word.length()) {
      String letter = Character.toString(word.codePointAt(i));
      i += letter.length();
      Parameter parameter = flags.findLetter(letter).orElse(null);
      if (letter.equals("h") && i == word.length()) {
        runnerFlag(RunnerFlag.HELP, null);
      } else if (parameter == null) {
        unknown("-" + letter, word, word.contains("="));
        return;
      } else if (i < word.length() && parameter.isSwitch() && word.charAt(i) != '=') {
        set(parameter, "true");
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
    if (attached != null) {
      set(parameter, attached);
    } else if (parameter.isSwitch()
        && isTruthNext()
        && !flags.signature().positionals().isEmpty()) {
      String truth = words.remove();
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
      set(parameter, words.remove());
    } else if (parameter.mayStandAlone()) {
      set(parameter, "true");
    } else {
      refuse(parameter, needsValue(typed, "--" + parameter.name(), parameter.isSecret()));
    }
  }

  private void runnerFlag(RunnerFlag flag, @Nullable String attached) {
    String value =
        attached == null && flag.takesValue() && isValueNext() ? words.remove() : attached;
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
              + Phrases.quote(value)
              + " is not one of "
              + String.join(", ", flag.choices())
              + Nearest.hint(value, flag.choices()));
    } else {
      runnerFlags.add(flag);
      tokens.add(flag.spelling() + (value == null ? "" : "=" + value));
    }
  }

  private void unknown(String typed, String word, boolean hasValue) {
    boolean willBeListed = mistakes.size() < Messages.MOST_PROBLEMS;
    UnknownFlag unknown =
        willBeListed
            ? UnknownFlag.of(flags, typed, word)
            : new UnknownFlag("unknown flag " + Phrases.quote(typed), Optional.empty());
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
    String next = words.peek();
    if (next == null || next.equals("--")) {
      return typed + " needs a value";
    }
    String name =
        next.substring(next.startsWith("--") ? 2 : Math.min(1, next.length())).split("=", 2)[0];
    boolean isKnown =
        RunnerFlag.in(next) != null
            || flags.find(name).isPresent()
            || flags.findNegated(name).isPresent()
            || flags.findLetter(name).isPresent();
    if (!isKnown) {
      words.remove();
    }
    return typed
        + " needs a value; for one that starts with '-', write "
        + spelling
        + "="
        + (isSecret || flags.hasSecrets() ? "VALUE" : next);
  }

  private void set(Parameter parameter, String value) {
    String key = SCHEMA_KEY + Pointers.of(parameter.path());
    parameters.put(key, parameter);
    tokens.add("--" + key + "=" + value);
  }

  private void refuse(Parameter parameter, String mistake) {
    mistakes.add(mistake);
    excused.add(parameter.path());
  }

  private boolean isValueNext() {
    return !words.isEmpty() && !isFlag(words.element());
  }

  private boolean isTruthNext() {
    return "true".equals(words.peek()) || "false".equals(words.peek());
  }
}
