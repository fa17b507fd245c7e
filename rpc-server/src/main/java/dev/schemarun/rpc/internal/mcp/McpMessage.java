package dev.schemarun.rpc.internal.mcp;

import static dev.schemarun.schema.internal.support.Json.NODES;

import dev.schemarun.schema.internal.support.McpWire;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A JSON-RPC message from a client, which may be malformed. */
record McpMessage(JsonNode json) {

  static boolean isId(JsonNode value) {
    return value.isString() || value.isIntegralNumber();
  }

  /** The start of every message that the server sends. */
  static ObjectNode envelope() {
    return NODES.objectNode().put("jsonrpc", "2.0");
  }

  JsonNode id() {
    return json.path("id");
  }

  String method() {
    return json.path("method").asString("");
  }

  JsonNode params() {
    return json.path("params");
  }

  JsonNode meta(String key) {
    return params().path("_meta").path(key);
  }

  /**
   * The protocol version in the message's _meta, which every message has from the 2026 revision on;
   * empty if there is none.
   */
  String version() {
    return meta(McpWire.META + "protocolVersion").asString("");
  }

  boolean isModern() {
    return !version().isEmpty() || method().equals("server/discover");
  }

  /** False for a notification, and for a response, which this server never asks for. */
  boolean wantsAnswer() {
    return json.has("method")
        ? json.has("id") || !json.get("method").isString()
        : !json.has("result") && !json.has("error");
  }

  boolean isCall() {
    return method().equals("tools/call");
  }

  boolean isCancellation() {
    return method().equals("notifications/cancelled") && !wantsAnswer();
  }

  /** Throws unless this is a well-formed request for its revision of the protocol. */
  void check() {
    if (!json.path("jsonrpc").asString("").equals("2.0")
        || !json.path("method").isString()
        || !isId(id())) {
      throw new McpError(
          McpWire.INVALID_REQUEST,
          400,
          "a request is an object with \"jsonrpc\": \"2.0\", a method, and a string or integer as its id");
    }
    if (!params().isObject() && !params().isMissingNode() && !params().isNull()) {
      throw new McpError(McpWire.INVALID_PARAMS, 400, "params must be an object");
    }
    if (!version().isEmpty() && !version().equals(McpWire.MODERN)) {
      throw McpError.unsupported(version(), List.of(McpWire.MODERN));
    }
    if (isModern()
        && (version().isEmpty() || !meta(McpWire.META + "clientCapabilities").isObject())) {
      throw lacksMeta();
    }
  }

  static McpError lacksMeta() {
    return new McpError(
        McpWire.INVALID_PARAMS,
        400,
        "params._meta must hold "
            + McpWire.META
            + "protocolVersion and "
            + McpWire.META
            + "clientCapabilities");
  }
}
