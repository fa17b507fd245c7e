package dev.schemarun.rpc.internal.mcp;

import static dev.schemarun.schema.internal.support.Json.NODES;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemarun.procedures.http.Request;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.McpWire;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Checks that a request's Mcp- headers match its body. Proxies route and authorise by the headers,
 * so the two must not differ.
 */
final class McpHeaders {
  private McpHeaders() {}

  static void check(Request request, McpMessage message) {
    String version = request.header(McpWire.VERSION_HEADER).orElse("").strip();
    if (!message.version().isEmpty()) {
      require(request, McpWire.VERSION_HEADER, message.version());
      require(request, McpWire.METHOD_HEADER, message.method());
      if (message.isCall()) {
        require(request, McpWire.NAME_HEADER, message.params().path("name").asString(""));
      }
    } else if (version.equals(McpWire.MODERN)) {
      throw McpMessage.lacksMeta();
    } else if (!version.isEmpty()
        && !McpWire.LEGACY.contains(version)
        && !message.method().equals("initialize")) {
      throw McpError.unsupported(
          version, Stream.concat(Stream.of(McpWire.MODERN), McpWire.LEGACY.stream()).toList());
    }
  }

  /**
   * Checks the headers into which a client must copy the arguments that are marked with
   * x-mcp-header.
   */
  static void checkArguments(Request request, McpMessage call, Tool tool) {
    if (tool.mirrored().isEmpty()) {
      return;
    }
    ObjectNode arguments = NODES.objectNode();
    for (Map.Entry<String, JsonNode> given : call.params().path("arguments").properties()) {
      if (!given.getValue().isNull()) {
        arguments.set(tool.arguments().names.listed(given.getKey()), given.getValue());
      }
    }
    tool.mirrored()
        .forEach((path, name) ->
            checkArgument(request, call, McpWire.ARGUMENT_HEADER + name, arguments, path));
  }

  /**
   * Checks one argument's header. A client from before 2026 need not send it. If an object on the
   * way to the argument was sent as text, the header is compared with that text, so that the
   * argument cannot pass as absent.
   */
  private static void checkArgument(
      Request request, McpMessage call, String header, JsonNode arguments, List<String> path) {
    JsonNode value = arguments;
    for (String step : path) {
      value = value.isString() ? value : value.path(step);
    }
    boolean isAbsent = value.isMissingNode() || value.isNull();
    if (request.header(header).isPresent() || (call.isModern() && !isAbsent)) {
      if (isAbsent) {
        throw mismatch(header);
      }
      require(request, header, Json.bare(value));
    }
  }

  private static void require(Request request, String name, String value) {
    String encoded = McpWire.inBase64(value.getBytes(UTF_8));
    String sent = request.header(name).map(String::strip).orElse(null);
    if (!value.equals(sent) && !encoded.equals(sent)) {
      throw mismatch(name);
    }
  }

  private static McpError mismatch(String name) {
    return new McpError(
        McpWire.HEADER_MISMATCH,
        400,
        "the header " + name + " is missing, or differs from the body");
  }
}
