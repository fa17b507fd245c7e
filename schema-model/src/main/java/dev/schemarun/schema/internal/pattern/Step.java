package dev.schemarun.schema.internal.pattern;

/**
 * One instruction of a compiled pattern. Jumps are relative, so compiled parts can simply be
 * joined.
 *
 * @param value a jump's distance, or a register's or group's number, as the operation says
 * @param min the fewest repeats
 * @param max the most repeats
 * @param isInverse whether a repeat is lazy, or an assertion negative
 * @param isBackward whether it reads leftwards, as in a lookbehind
 */
record Step(
    int operation,
    int value,
    int min,
    int max,
    boolean isInverse,
    boolean isBackward,
    CharacterSet set) {
  // Not an enum, whose class and switch table would be two more to load.

  /** From min to max characters of the set. */
  static final int CHARACTERS = 0;

  /** Goes on, and on failure jumps by the value instead. */
  static final int FORK = 1;

  static final int JUMP = 2;

  /** Notes the position in a register. */
  static final int MARK = 3;

  /** Sets the registers from min to just before max to the value. */
  static final int RESET = 4;

  /**
   * Enters the loop that follows, or jumps past it. Its count is in the register before the one
   * that the next step marks.
   */
  static final int LOOP = 5;

  /**
   * Counts a round in a register, unless it matched nothing since the mark in the next register.
   */
  static final int COUNT = 6;

  /** The start of the text, or a place after one of the set. */
  static final int START = 7;

  /** The end of the text, or a place before one of the set. */
  static final int END = 8;

  static final int WORD_BOUNDARY = 9;

  /** What the group matched. It ignores case if the set does. */
  static final int BACKREFERENCE = 10;

  /** Tries the steps up to the jump's end without moving. */
  static final int LOOK = 11;

  static final int MATCH = 12;

  static final int UNBOUNDED = Integer.MAX_VALUE;

  static Step of(int operation, int value) {
    return new Step(operation, value, 0, 0, false, false, CharacterSet.NONE);
  }

  static Step of(int operation, int value, int min, int max) {
    return new Step(operation, value, min, max, false, false, CharacterSet.NONE);
  }
}
