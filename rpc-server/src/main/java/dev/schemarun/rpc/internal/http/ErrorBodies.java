package dev.schemarun.rpc.internal.http;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.schema.Problem;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * Writes a failure as the body that tRPC or REST sends. Pass an empty procedure name if the whole
 * request failed.
 */
public final class ErrorBodies {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private ErrorBodies() {}

  public static ObjectNode trpc(ProcedureException failure, String procedure) {
    ObjectNode error =
        NODES
            .objectNode()
            .put("message", failure.getMessage())
            .put("code", rpcCode(failure.code()));
    return error.set("data", withIssues(data(failure, procedure), failure));
  }

  public static ObjectNode rest(ProcedureException failure, String procedure) {
    ObjectNode error =
        NODES.objectNode().put("message", failure.getMessage()).put("code", failure.code().name());
    return withIssues(error.set("data", data(failure, procedure)), failure);
  }

  /** JSON-RPC's own numbers where it has one, else tRPC's, which mirror the HTTP status. */
  private static int rpcCode(ErrorCode code) {
    return switch (code) {
      case PARSE_ERROR -> -32_700;
      case BAD_REQUEST -> -32_600;
      default -> code.httpStatus() >= 500 ? -32_603 : -32_000 - (code.httpStatus() - 400);
    };
  }

  private static ObjectNode data(ProcedureException failure, String procedure) {
    ObjectNode data =
        NODES
            .objectNode()
            .put("code", failure.code().name())
            .put("httpStatus", failure.code().httpStatus());
    if (!failure.details().isMissingNode()) {
      data.set("details", failure.details());
    }
    return procedure.isEmpty() ? data : data.put("path", procedure);
  }

  private static ObjectNode withIssues(ObjectNode holder, ProcedureException failure) {
    for (Problem problem : failure.problems().stream().limit(Problem.MOST_LISTED).toList()) {
      ObjectNode issue =
          holder
              .withArrayProperty("issues")
              .addObject()
              .put("pointer", problem.pointer())
              .put("keyword", problem.keyword())
              .put("message", problem.message());
      problem.path().forEach(issue.putArray("path")::add);
      if (!problem.expected().isMissingNode()) {
        issue.set("expected", problem.expected());
      }
      if (!problem.actual().isMissingNode()) {
        issue.set("actual", problem.actual());
      }
    }
    return holder;
  }
}
