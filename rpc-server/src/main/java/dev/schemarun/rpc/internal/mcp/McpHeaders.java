package dev.schemarun.rpc.internal.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemarun.procedures.http.Request;
import java.util.Base64;
import java.util.stream.Stream;

/** Checks that a request's headers say what its body does, since proxies go by those. */
final class McpHeaders {
  private McpHeaders() {}

  static void check(Request request, McpMessage message) {
    String version = request.header("MCP-Protocol-Version").orElse("").strip();
    if (!message.version().isEmpty()) {
      require(request, "MCP-Protocol-Version", message.version());
      require(request, "Mcp-Method", message.method());
      if (message.isCall()) {
        require(request, "Mcp-Name", message.params().path("name").asString(""));
      }
    } else if (version.equals(McpMessage.MODERN)) {
      throw McpMessage.lacksMeta();
    } else if (!version.isEmpty()
        && !McpMessage.LEGACY.contains(version)
        && !message.method().equals("initialize")) {
      throw McpError.unsupported(
          version,
          Stream.concat(Stream.of(McpMessage.MODERN), McpMessage.LEGACY.stream()).toList());
    }
  }

  private static void require(Request request, String name, String value) {
    String sent = request.header(name).orElse("").strip();
    if (!sent.equals(value)
        && !sent.equals(
            "=?base64?" + Base64.getEncoder().encodeToString(value.getBytes(UTF_8)) + "?=")) {
      throw new McpError(
          McpError.HEADER_MISMATCH,
          400,
          "the header " + name + " is missing, or differs from the body");
    }
  }
}
