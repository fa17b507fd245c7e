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
    Operation operation,
    int value,
    int min,
    int max,
    boolean isInverse,
    boolean isBackward,
    CharacterSet set) {
  /** The "max" of a repeat that has no upper bound. */
  static final int UNBOUNDED = Integer.MAX_VALUE;

  /** What a step does. Registers hold the positions of groups and the counts of loops. */
  enum Operation {
    /** Matches from min to max characters of the set. */
    CHARACTERS,
    /** Goes on to the next step. If that path fails, it jumps by the value instead. */
    FORK,
    /** Jumps by the value. */
    JUMP,
    /** Stores the position in the register that the value names. */
    MARK,
    /** Sets the registers from min to just before max to the value. */
    RESET,
    /**
     * Enters the loop that follows, or jumps past it. The loop starts with a MARK, and its count is
     * in the register before the marked one.
     */
    LOOP,
    /**
     * Counts one round of a loop. It fails if an optional round matched nothing, which would loop
     * for ever.
     */
    COUNT,
    /** Matches at the start of the text, or after a character of the set, such as a line's end. */
    START,
    /** Matches at the end of the text, or before a character of the set. */
    END,
    /** Matches between a character of the set and one that is not in it. */
    WORD_BOUNDARY,
    /** Matches what the group matched. It ignores case if the set does. */
    BACKREFERENCE,
    /** Tries the steps of a lookahead or lookbehind without moving, and then jumps past them. */
    LOOK,
    /** Ends the pattern, or the steps of a LOOK, with success. */
    MATCH
  }

  static Step of(Operation operation, int value) {
    return new Step(operation, value, 0, 0, false, false, CharacterSet.NONE);
  }

  static Step of(Operation operation, int value, int min, int max) {
    return new Step(operation, value, min, max, false, false, CharacterSet.NONE);
  }
}
