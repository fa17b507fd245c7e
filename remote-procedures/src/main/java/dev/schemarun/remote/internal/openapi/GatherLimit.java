package dev.schemarun.remote.internal.openapi;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.remote.internal.http.Answer;
import dev.schemarun.schema.internal.support.Json;

/** Bounds the parts that are gathered in memory to make one result. */
final class GatherLimit {
  private static final int MOST_ITEMS = 100_000;

  private long items;
  private long characters;

  /** Counts one part of the answer, and throws if that is too much. */
  void count(String text, Answer answer) {
    characters += text.length();
    if (++items > MOST_ITEMS || characters > Json.MOST_BYTES) {
      throw new ProcedureException(
          ErrorCode.PAYLOAD_TOO_LARGE,
          answer
              + ", but its stream is past the limit of "
              + MOST_ITEMS
              + " items or "
              + (Json.MOST_BYTES >> 20)
              + " MiB for one result");
    }
  }
}
