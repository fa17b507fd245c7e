package dev.schemarun.schema.internal.pattern;

import dev.schemarun.schema.internal.json.Limits;
import dev.schemarun.schema.internal.pattern.Step.Operation;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Compiles a pattern to {@link Step}s. A group has two registers, for its start and its end, and so
 * has a loop.
 */
final class PatternParser {
  /**
   * A compiled pattern. "borrowings" lists the syntax in it that comes from other languages, such
   * as (?i).
   */
  record Compiled(List<Step> steps, int registers, Set<String> borrowings) {}

  private final PatternScanner in;

  /**
   * The names of all the pattern's groups, which backreferences need. It is null during the first
   * pass, which collects them.
   */
  private final @Nullable List<String> allGroups;

  private final List<String> groups = new ArrayList<>();
  private final Set<String> borrowings = new LinkedHashSet<>();
  private int registers;
  private boolean hasBackreference;
  private boolean isBackward;
  private String flags = "";
  private int depth;

  private PatternParser(String source, @Nullable List<String> allGroups) {
    this.in = new PatternScanner(source);
    this.allGroups = allGroups;
    this.registers = allGroups == null ? 0 : 2 * allGroups.size();
  }

  /**
   * Only backreferences need captures, and they may name a group that comes later, so a pattern
   * with one is read twice.
   */
  static Compiled compile(String source) {
    PatternParser first = new PatternParser(source, null);
    Compiled compiled = first.whole();
    return first.hasBackreference ? new PatternParser(source, first.groups).whole() : compiled;
  }

  private Compiled whole() {
    List<Step> steps = alternatives();
    if (!in.hasEnded()) {
      throw new IllegalArgumentException("a ')' closes nothing");
    }
    steps.add(Step.of(Operation.MATCH, 0));
    return new Compiled(List.copyOf(steps), registers, borrowings);
  }

  private List<Step> alternatives() {
    List<List<Step>> all = new ArrayList<>();
    int left = -2;
    do {
      all.add(sequence());
      left += all.getLast().size() + 2;
    } while (in.skip("|"));
    List<Step> steps = new ArrayList<>();
    for (List<Step> alternative : all.subList(0, all.size() - 1)) {
      left -= alternative.size() + 2;
      steps.add(Step.of(Operation.FORK, alternative.size() + 2));
      steps.addAll(alternative);
      steps.add(Step.of(Operation.JUMP, left + 1));
    }
    steps.addAll(all.getLast());
    return steps;
  }

  private List<Step> sequence() {
    List<Step> steps = new ArrayList<>();
    while (!in.hasEnded() && !in.sees("|") && !in.sees(")")) {
      if (in.quantifier() != null) {
        throw new IllegalArgumentException("nothing to repeat");
      }
      int groupsBefore = groups.size();
      List<Step> term = atom();
      int[] repeats = in.quantifier();
      steps.addAll(
          isBackward ? 0 : steps.size(),
          repeats == null
              ? term
              : repeated(term, repeats[0], repeats[1], in.skip("?"), groupsBefore));
    }
    return steps;
  }

  /**
   * Compiles a quantifier. As ECMA-262 requires, each repetition clears the captures of the groups
   * inside it.
   */
  private List<Step> repeated(List<Step> term, int min, int max, boolean isLazy, int groupsBefore) {
    if (term.size() == 1
        && term.get(0).operation() == Operation.CHARACTERS
        && term.get(0).min() == 1
        && term.get(0).max() == 1) {
      return List.of(
          new Step(Operation.CHARACTERS, 0, min, max, isLazy, isBackward, term.get(0).set()));
    }
    int count = registers;
    registers += 2;
    List<Step> round = new ArrayList<>(List.of(Step.of(Operation.MARK, count + 1)));
    if (allGroups != null) {
      round.add(Step.of(Operation.RESET, -1, 2 * groupsBefore, 2 * groups.size()));
    }
    round.addAll(term);
    round.add(Step.of(Operation.COUNT, count, min, max));
    round.add(Step.of(Operation.JUMP, -round.size() - 1));
    round.addAll(
        0,
        List.of(
            Step.of(Operation.RESET, 0, count, count + 1),
            new Step(
                Operation.LOOP, round.size() + 1, min, max, isLazy, false, CharacterSet.NONE)));
    return List.copyOf(round);
  }

  private List<Step> atom() {
    int c = in.next();
    CharacterSet lineEnds = flags.contains("m") ? CharacterSet.LINE_ENDS : CharacterSet.NONE;
    return switch (c) {
      case '^' -> test(Operation.START, false, lineEnds);
      case '$' -> test(Operation.END, false, lineEnds);
      case '.' ->
          one((flags.contains("s") ? CharacterSet.NONE : CharacterSet.LINE_ENDS).complement());
      case '[' -> one(in.characterClass(flags.contains("i")));
      case '(' -> group();
      case '\\' -> escape();
      default -> one(newSet().add(c, c));
    };
  }

  private List<Step> escape() {
    if (in.skip("k<")) {
      return backreference(in.upTo('>'));
    }
    int group = in.sees("0") ? -1 : in.number();
    if (group > 0) {
      return backreference(group);
    }
    if (in.sees("b") || in.sees("B")) {
      return test(Operation.WORD_BOUNDARY, in.next() == 'B', CharacterSet.WORD);
    }
    if (in.sees("A") || in.sees("Z") || in.sees("z")) {
      int anchor = in.next();
      borrowings.add("\\" + (char) anchor);
      return test(anchor == 'A' ? Operation.START : Operation.END, false, CharacterSet.NONE);
    }
    CharacterSet set = in.escapedSet();
    if (set != null) {
      return one(flags.contains("i") ? newSet().add(set) : set);
    }
    int c = in.escapedCharacter();
    return one(newSet().add(c, c));
  }

  private List<Step> group() {
    if (in.sees("?P")) {
      borrowings.add("(?P");
    }
    if (in.skip("?P=")) {
      return backreference(in.upTo(')'));
    }
    for (String opener : List.of("?=", "?!", "?<=", "?<!")) {
      if (in.skip(opener)) {
        return look(opener.contains("<"), opener.contains("!"));
      }
    }
    if (in.skip("?<") || in.skip("?P<")) {
      return capture(in.upTo('>'));
    }
    return in.skip("?") ? withFlags() : capture("");
  }

  /**
   * (?i:…) sets flags for its own content, and other languages' (?i) for the rest of the group
   * around it.
   */
  private List<Step> withFlags() {
    String changed = flags;
    boolean isOn = true;
    int c = in.next();
    for (; "ims-".indexOf(c) >= 0; c = in.next()) {
      isOn &= c != '-';
      changed = isOn ? changed + (char) c : changed.replace(Character.toString(c), "");
    }
    if (c == ':') {
      return content(changed, isBackward);
    }
    if (c != ')' || (changed.equals(flags) && isOn)) {
      throw new IllegalArgumentException("ECMA-262 has no such kind of group");
    }
    borrowings.add("(?" + changed + ")");
    flags = changed;
    return List.of();
  }

  private List<Step> capture(String name) {
    int start = 2 * groups.size();
    groups.add(name);
    List<Step> steps = content(flags, isBackward);
    if (allGroups != null) {
      steps.add(0, Step.of(Operation.MARK, isBackward ? start + 1 : start));
      steps.add(Step.of(Operation.MARK, isBackward ? start : start + 1));
    }
    return steps;
  }

  private List<Step> look(boolean isBehind, boolean isNegative) {
    List<Step> steps = content(flags, isBehind);
    steps.add(Step.of(Operation.MATCH, 0));
    steps.add(
        0, new Step(Operation.LOOK, steps.size() + 1, 0, 0, isNegative, false, CharacterSet.NONE));
    return steps;
  }

  private List<Step> content(String innerFlags, boolean readsBackward) {
    if (++depth > Limits.NESTING) {
      throw new IllegalArgumentException("its groups are nested too deeply");
    }
    String outerFlags = flags;
    boolean wasBackward = isBackward;
    flags = innerFlags;
    isBackward = readsBackward;
    List<Step> steps = alternatives();
    if (!in.skip(")")) {
      throw new IllegalArgumentException("a '(' is never closed");
    }
    flags = outerFlags;
    isBackward = wasBackward;
    depth--;
    return steps;
  }

  private List<Step> backreference(String name) {
    hasBackreference = true;
    List<Step> steps = new ArrayList<>();
    // If several groups have this name, only one of them can have matched, and the others match the
    // empty string.
    for (int i = 0; allGroups != null && i < allGroups.size(); i++) {
      if (allGroups.get(i).equals(name)) {
        steps.addAll(backreference(i + 1));
      }
    }
    if (allGroups != null && (steps.isEmpty() || name.isEmpty())) {
      throw new IllegalArgumentException("no group is named " + name);
    }
    return steps;
  }

  private List<Step> backreference(int group) {
    hasBackreference = true;
    if (allGroups != null && group > allGroups.size()) {
      throw new IllegalArgumentException("there is no group " + group);
    }
    return List.of(new Step(Operation.BACKREFERENCE, group - 1, 0, 0, false, isBackward, newSet()));
  }

  private CharacterSet newSet() {
    return new CharacterSet(false, flags.contains("i"));
  }

  private List<Step> one(CharacterSet set) {
    return List.of(new Step(Operation.CHARACTERS, 0, 1, 1, false, isBackward, set));
  }

  private static List<Step> test(Operation operation, boolean isNegative, CharacterSet set) {
    return List.of(new Step(operation, 0, 0, 0, isNegative, false, set));
  }
}
