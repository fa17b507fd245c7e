package dev.schemarun.schema.internal.json;

import dev.schemarun.schema.UnreadableException;

/** The bounds on what is read and on the work done for it. docs/limits.md states them to users. */
public final class Limits {
  /** Bytes in one file, or in one line of a batch. */
  public static final int BYTES = 16 * 1024 * 1024;

  /** Values in one document, counting every nested one. */
  public static final int VALUES = 1_000_000;

  /** Levels of arrays and objects inside one another. */
  public static final int NESTING = 200;

  /** Characters in one number. */
  public static final int DIGITS = 1_000;

  /** The size of a number's decimal exponent. */
  public static final int EXPONENT = 10_000;

  /** Branches that the unions of one value may have once nested ones are flattened. */
  public static final int BRANCHES = 100_000;

  /** Seconds for one pattern to match one string. */
  public static final int PATTERN_SECONDS = 2;

  private Limits() {}

  public static UnreadableException tooLarge() {
    return new UnreadableException("larger than the limit of " + (BYTES >> 20) + " MiB");
  }

  public static UnreadableException tooLargeForMemory() {
    return new UnreadableException("too large for the memory that is free; java -Xmx gives more");
  }

  public static UnreadableException tooDeep() {
    return new UnreadableException("nested deeper than the limit of " + NESTING + " levels");
  }

  public static UnreadableException tooManyValues() {
    return new UnreadableException("holds more than the limit of " + VALUES + " values");
  }
}
