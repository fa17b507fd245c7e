package dev.schemarun.rpc.internal.call;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.schema.Problem;
import dev.schemarun.schema.internal.support.Nearest;
import java.time.Duration;
import java.util.Collection;
import java.util.List;

/** The failures that several protocols answer with, worded in one place. */
public final class Refusals {
  private static final String BUSY = "the server is busy; try again soon";
  private static final String STOPPING = "the server is stopping";
  private static final String AFTER_OVERDUE =
      "it was not started, because an earlier call of the batch passed the time limit";

  private Refusals() {}

  /** Whether the server turned a call away, which is no fault to log. */
  static boolean isForLoad(ProcedureException failure) {
    return List.of(BUSY, STOPPING, AFTER_OVERDUE).contains(failure.getMessage());
  }

  public static ProcedureException busy() {
    return new ProcedureException(ErrorCode.SERVICE_UNAVAILABLE, BUSY);
  }

  public static ProcedureException stopping() {
    return new ProcedureException(ErrorCode.SERVICE_UNAVAILABLE, STOPPING);
  }

  static ProcedureException afterOverdue() {
    return new ProcedureException(ErrorCode.SERVICE_UNAVAILABLE, AFTER_OVERDUE);
  }

  static ProcedureException tooManyStreams(int most) {
    return new ProcedureException(
        ErrorCode.TOO_MANY_REQUESTS, "the limit of " + most + " open streams is reached");
  }

  static ProcedureException unauthorized() {
    return new ProcedureException(ErrorCode.UNAUTHORIZED, "this procedure needs valid credentials");
  }

  /** The 413 error. The subject is what was too large, such as "the body". */
  public static ProcedureException tooLarge(String subject, int limit) {
    return new ProcedureException(
        ErrorCode.PAYLOAD_TOO_LARGE, subject + " is larger than the limit of " + limit + " bytes");
  }

  static ProcedureException cancelled(Exception cause) {
    return new ProcedureException(ErrorCode.CLIENT_CLOSED_REQUEST, "the caller has left", cause);
  }

  static ProcedureException overdue(Duration limit, boolean goesOn) {
    return new ProcedureException(
        ErrorCode.GATEWAY_TIMEOUT,
        "the call passed the time limit of "
            + limit.toMillis()
            + " ms"
            + (goesOn ? ", and may still take effect" : ""));
  }

  public static ProcedureException largeBatch(int most) {
    return new ProcedureException(
        ErrorCode.BAD_REQUEST, "the batch has more than the limit of " + most + " calls");
  }

  public static Problem unknownKey(String key, Collection<String> known) {
    return Problem.at(
        List.of(key), "additionalProperties", "is not a parameter" + Nearest.hint(key, known));
  }
}
