package dev.schemarun.schema.internal.support;

/**
 * What a face will do with a call's result. It stands in the call's context, for a remote
 * procedure, which learns only from the answer whether it has one value or an endless stream.
 * Without one, a stream is read lazily.
 */
public enum Delivery {
  /** A stream is gathered into one value, so it must end in time and fit in memory. */
  WHOLE,
  /**
   * Items are passed on as they come, and one object would be passed on just as a stream of one.
   */
  ITEM_BY_ITEM,
  /**
   * As item by item, but no format was asked for, so lines of JSON are printed as they were sent.
   */
  AS_SENT
}
