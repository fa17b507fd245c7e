package dev.schemarun.rpc.internal.mcp;

import static dev.schemarun.schema.internal.support.Json.NODES;

import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.support.McpWire;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A JSON-RPC error. A call that fails is not one: it has a result that says so. */
final class McpError extends RuntimeException {

  private static final long serialVersionUID = 1L;

  final int httpStatus;
  private final transient ObjectNode body;

  McpError(int code, int httpStatus, String message) {
    super(message);
    this.httpStatus = httpStatus;
    this.body = NODES.objectNode().put("code", code).put("message", ToolResult.shortened(message));
  }

  /**
   * The error for a request that a hook, a guard or a limit has refused. tRPC's numeric codes mean
   * other things in MCP, so the code's name goes in "data".
   */
  static McpError of(ProcedureException failure) {
    int status = failure.code().httpStatus();
    McpError error =
        new McpError(
            status >= 500 ? McpWire.INTERNAL_ERROR : McpWire.INVALID_REQUEST,
            status,
            failure.getMessage());
    error.body.putObject("data").put("code", failure.code().name());
    return error;
  }

  static McpError unreadable(UnreadableException cause) {
    return new McpError(
        McpWire.PARSE_ERROR, 400, String.valueOf(cause.in("the message").getMessage()));
  }

  static McpError unsupported(String requested, List<String> supported) {
    McpError error =
        new McpError(
            McpWire.UNSUPPORTED_VERSION, 400, "this version of the protocol is not supported");
    ObjectNode data =
        error.body.putObject("data").put("requested", ToolResult.shortened(requested));
    supported.forEach(data.putArray("supported")::add);
    return error;
  }

  /** The reply has no id if the message had none that could be read. */
  ObjectNode reply(JsonNode id) {
    ObjectNode reply = McpMessage.envelope();
    return (McpMessage.isId(id) ? reply.set("id", id) : reply).set("error", body);
  }
}
