package dev.schemarun.rpc.internal.mcp;

import static dev.schemarun.schema.internal.support.Json.NODES;

import dev.schemarun.procedures.host.MountedProcedure;
import dev.schemarun.schema.internal.support.McpWire;
import dev.schemarun.schema.internal.support.Nearest;
import dev.schemarun.schema.internal.support.Wording;
import java.util.Optional;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Answers MCP requests of every revision, whichever transport they came by. It keeps no state
 * between them. The name, version and instructions are told to clients. The instructions may be
 * empty.
 */
public record McpProtocol(ToolList tools, String name, String version, String instructions) {
  /** Answers anything but a call, or throws {@link McpError}. */
  ObjectNode answer(McpMessage request) {
    ObjectNode result = NODES.objectNode();
    String method = request.method();
    if (method.equals("tools/list")) {
      result.putArray("tools").addAll(tools.definitions(request.isModern()));
    } else if (method.equals("server/discover")) {
      introduce(result).putArray("supportedVersions").add(McpWire.MODERN);
    } else if (method.equals("initialize") && !request.isModern()) {
      String wanted = request.params().path("protocolVersion").asString("");
      introduce(result)
          .put("protocolVersion", McpWire.LEGACY.contains(wanted) ? wanted : McpWire.LEGACY.get(0))
          .set("serverInfo", serverInfo());
    } else if (!method.equals("ping") || request.isModern()) {
      throw new McpError(
          McpWire.UNKNOWN_METHOD,
          request.isModern() ? 404 : 200,
          "there is no method " + Wording.quote(method));
    }
    return reply(
        request, request.isModern() ? result.put("ttlMs", 0).put("cacheScope", "private") : result);
  }

  /** The tool that a call names, or throws {@link McpError}. */
  Tool toolOf(McpMessage call) {
    JsonNode arguments = call.params().path("arguments");
    if (!call.params().path("name").isString()
        || !(arguments.isObject() || arguments.isMissingNode() || arguments.isNull())) {
      throw new McpError(
          McpWire.INVALID_PARAMS,
          200,
          "a call needs a tool's name, and its arguments must be an object");
    }
    String wanted = call.params().get("name").asString();
    Optional<Tool> tool = tools.find(wanted);
    if (tool.isEmpty()) {
      String message =
          "no tool is named " + Wording.quote(wanted) + Nearest.hint(wanted, tools.names());
      throw new McpError(McpWire.INVALID_PARAMS, 200, message);
    }
    return tool.get();
  }

  /** The procedure that a message would call, if any. */
  Optional<MountedProcedure> calledBy(McpMessage message) {
    return message.isCall()
        ? tools.find(message.params().path("name").asString("")).map(Tool::mounted)
        : Optional.empty();
  }

  ObjectNode reply(McpMessage request, ObjectNode result) {
    if (request.isModern()) {
      result
          .put("resultType", "complete")
          .withObjectProperty("_meta")
          .set(McpWire.META + "serverInfo", serverInfo());
    }
    return McpMessage.envelope().set("id", request.id()).set("result", result);
  }

  private ObjectNode introduce(ObjectNode result) {
    result.putObject("capabilities").putObject("tools");
    return instructions.isEmpty() ? result : result.put("instructions", instructions);
  }

  private ObjectNode serverInfo() {
    return NODES.objectNode().put("name", name).put("version", version);
  }
}
