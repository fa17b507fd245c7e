package dev.schemarun.schema.internal.pattern;

import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.json.Limits;
import dev.schemarun.schema.internal.pattern.Step.Operation;
import java.util.Arrays;

/**
 * One search for a pattern in a text. Its backtracking stack is an array on the heap, so a long
 * text cannot overflow the thread's stack. Each entry is three numbers. A point to go back to is a
 * step's index, a position in the text and a detail. A change to undo is the bitwise complement of
 * a register's number, its old value and a zero.
 */
final class Backtracker {
  private static final int MOST_STACK = 3 * (1 << 22);
  private static final int WORK_BETWEEN_LOOKS_AT_THE_CLOCK = 1 << 16;
  private static final int FAILED = -1;

  private final String source;
  private final Step[] steps;
  private final String text;
  private final int[] registers;
  private int[] stack = new int[48];
  private int top;
  private int at;
  private int work;
  private long deadline;

  Backtracker(String source, PatternParser.Compiled compiled, String text) {
    this.source = source;
    this.steps = compiled.steps().toArray(new Step[0]);
    this.text = text;
    this.registers = new int[compiled.registers()];
    Arrays.fill(registers, -1);
  }

  boolean find() {
    Step first = steps[0];
    boolean isAnchored = first.operation() == Operation.START && first.set() == CharacterSet.NONE;
    boolean startsWithRun =
        first.operation() == Operation.CHARACTERS && first.max() == Step.UNBOUNDED;
    for (int start = 0;
        !matchesFrom(0, start);
        start += start < text.length() ? Character.charCount(text.codePointAt(start)) : 1) {
      // If the pattern starts with a run such as \w+, no match can start inside the run that just
      // failed, so skip past it.
      at = start;
      while (startsWithRun && advance(first)) {
        start = at;
      }
      if (isAnchored || start >= text.length()) {
        return false;
      }
    }
    return true;
  }

  /**
   * Runs the steps from the first one, at this position. On success the stack keeps what was
   * pushed. On failure the stack and the registers are as they were before.
   */
  private boolean matchesFrom(int first, int position) {
    int base = top;
    int index = first;
    at = position;
    while (steps[index].operation() != Operation.MATCH) {
      spend();
      index = take(index);
      while (index == FAILED) {
        if (top == base) {
          return false;
        }
        index = comeBack();
      }
    }
    return true;
  }

  /** Takes one step, and returns the next. */
  private int take(int index) {
    Step step = steps[index];
    return switch (step.operation()) {
      case CHARACTERS -> characters(index, step);
      case FORK -> {
        push(index + step.value(), at, -1);
        yield index + 1;
      }
      case JUMP -> index + step.value();
      case MARK -> {
        set(step.value(), at);
        yield index + 1;
      }
      case RESET -> {
        for (int register = step.min(); register < step.max(); register++) {
          set(register, step.value());
        }
        yield index + 1;
      }
      case LOOP -> loop(index, step);
      case COUNT -> count(step) ? index + 1 : FAILED;
      case LOOK -> look(index, step) ? index + step.value() : FAILED;
      case BACKREFERENCE -> repeats(step) ? index + 1 : FAILED;
      default -> holds(step) ? index + 1 : FAILED;
    };
  }

  /**
   * Matches a run of characters, and pushes a way to go back. For a greedy run the entry's detail
   * is the position that it may shrink to. For a lazy run it is how many more characters it may
   * take.
   */
  private int characters(int index, Step step) {
    for (int i = 0; i < step.min(); i++) {
      if (!advance(step)) {
        return FAILED;
      }
    }
    int least = at;
    for (int i = step.min(); !step.isInverse() && i < step.max(); i++) {
      if (!advance(step)) {
        break;
      }
    }
    if (step.isInverse() ? step.max() > step.min() : at != least) {
      push(index, at, step.isInverse() ? step.max() - step.min() : least);
    }
    return index + 1;
  }

  private int comeBack() {
    top -= 3;
    int index = stack[top];
    int detail = stack[top + 2];
    if (index < 0) {
      registers[~index] = stack[top + 1];
      return FAILED;
    }
    at = stack[top + 1];
    if (detail < 0) {
      return index;
    }
    Step run = steps[index];
    if (run.isInverse()) {
      if (!advance(run)) {
        return FAILED;
      }
      if (detail > 1) {
        push(index, at, detail - 1);
      }
    } else {
      at = text.offsetByCodePoints(at, run.isBackward() ? 1 : -1);
      if (at != detail) {
        push(index, at, detail);
      }
    }
    return index + 1;
  }

  private int loop(int index, Step step) {
    int count = registers[steps[index + 1].value() - 1];
    int exit = index + step.value();
    if (count < step.min() || count >= step.max()) {
      return count < step.min() ? index + 1 : exit;
    }
    push(step.isInverse() ? index + 1 : exit, at, -1);
    return step.isInverse() ? exit : index + 1;
  }

  private boolean count(Step step) {
    int count = registers[step.value()];
    if (count >= step.min() && at == registers[step.value() + 1]) {
      return false;
    }
    if (count < step.min() || step.max() != Step.UNBOUNDED) {
      set(step.value(), count + 1);
    }
    return true;
  }

  /**
   * Matches a lookahead or lookbehind. Backtracking never re-enters one, so its points to go back
   * to are dropped. The entries that undo its captures are kept.
   */
  private boolean look(int index, Step step) {
    int base = top;
    int position = at;
    boolean matches = matchesFrom(index + 1, position);
    int kept = base;
    for (int entry = base; entry < top; entry += 3) {
      if (stack[entry] < 0) {
        System.arraycopy(stack, entry, stack, kept, 3);
        kept += 3;
      }
    }
    top = kept;
    at = position;
    return matches != step.isInverse();
  }

  /** Matches a backreference. A group that has not matched counts as the empty string. */
  private boolean repeats(Step step) {
    int start = registers[2 * step.value()];
    int end = registers[2 * step.value() + 1];
    int length = start < 0 || end < 0 ? 0 : end - start;
    work += length;
    int from = step.isBackward() ? at - length : at;
    at = step.isBackward() ? from : at + length;
    return length == 0 || text.regionMatches(step.set().ignoresCase, from, text, start, length);
  }

  private boolean holds(Step step) {
    boolean isAfter = at > 0 && step.set().contains(text.charAt(at - 1));
    boolean isBefore = at < text.length() && step.set().contains(text.charAt(at));
    return step.operation() == Operation.START
        ? at == 0 || isAfter
        : step.operation() == Operation.END
            ? at == text.length() || isBefore
            : (isAfter != isBefore) != step.isInverse();
  }

  private boolean advance(Step step) {
    if (step.isBackward() ? at == 0 : at == text.length()) {
      return false;
    }
    int c = step.isBackward() ? text.codePointBefore(at) : text.codePointAt(at);
    boolean fits = step.set().contains(c);
    at += !fits ? 0 : step.isBackward() ? -Character.charCount(c) : Character.charCount(c);
    work++;
    return fits;
  }

  private void set(int register, int value) {
    if (registers[register] != value) {
      push(~register, registers[register], 0);
      registers[register] = value;
    }
  }

  private void push(int first, int second, int third) {
    if (top == stack.length) {
      if (top >= MOST_STACK) {
        throw refusal("needs more memory than the limit allows");
      }
      stack = Arrays.copyOf(stack, 2 * top);
    }
    stack[top++] = first;
    stack[top++] = second;
    stack[top++] = third;
  }

  /**
   * Counts one unit of work, and enforces the time limit. The clock is read only now and then, so a
   * short search never reads it.
   */
  private void spend() {
    if (++work >= WORK_BETWEEN_LOOKS_AT_THE_CLOCK) {
      work = 0;
      long now = System.nanoTime();
      deadline = deadline == 0 ? now + Limits.PATTERN_SECONDS * 1_000_000_000L : deadline;
      if (now - deadline > 0) {
        throw refusal("takes longer than the limit of " + Limits.PATTERN_SECONDS + " seconds");
      }
    }
  }

  private UnreadableException refusal(String reason) {
    return new UnreadableException("matching the pattern '" + source + "' " + reason);
  }
}
