package dev.schemarun.rpc.internal.exchange;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.schema.Problem;
import dev.schemarun.schema.internal.support.Wording;
import java.util.Collection;
import java.util.List;

/** The failures that several protocols answer with, worded in one place. */
public final class Refusals {
  private Refusals() {}

  public static ProcedureException unknownProcedure(String name) {
    return new ProcedureException(
        ErrorCode.NOT_FOUND, "no procedure is named " + Wording.quote(name));
  }

  /** Also sets the Allow header. The subject is what was asked for, such as "this path". */
  public static ProcedureException wrongMethod(
      RequestScope scope, String subject, List<String> allowed) {
    scope.header("Allow", String.join(", ", allowed));
    return new ProcedureException(
        ErrorCode.METHOD_NOT_SUPPORTED, subject + " takes " + Wording.series(allowed, "or"));
  }

  public static Problem unknownKey(String key, Collection<String> known) {
    return Problem.at(
        List.of(key), "additionalProperties", "is not a parameter" + Wording.hint(key, known));
  }

  static ProcedureException unknownHost(String name) {
    return new ProcedureException(
        ErrorCode.FORBIDDEN,
        "the host " + Wording.quote(name) + " is not one that this server allows");
  }

  static ProcedureException wrongContentType(List<String> accepted) {
    return new ProcedureException(
        ErrorCode.UNSUPPORTED_MEDIA_TYPE,
        "the content type must be " + Wording.series(accepted, "or") + ", in UTF-8");
  }

  static IllegalArgumentException badHeader(String name) {
    return new IllegalArgumentException(
        "the header " + Wording.quote(name) + " cannot be set, or not to that value");
  }
}
