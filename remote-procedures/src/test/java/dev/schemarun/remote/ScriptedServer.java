package dev.schemarun.remote;

import dev.schemarun.schema.ExactJson;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * An MCP server on stdio that does what the file "script" in its folder says, with the functions in
 * server.sh.
 */
final class ScriptedServer {
  private ScriptedServer() {}

  /** The server's entry for a config. */
  static ObjectNode entryIn(Path folder) throws IOException {
    try (InputStream in = ScriptedServer.class.getResourceAsStream("server.sh")) {
      Files.copy(in, folder.resolve("server.sh"));
    }
    ObjectNode entry =
        JsonNodeFactory.instance.objectNode().put("command", "sh").put("cwd", folder.toString());
    entry.putArray("args").add("server.sh");
    return entry;
  }

  static McpSource running(String script, Path folder) throws IOException {
    Files.writeString(folder.resolve("script"), script);
    Path config =
        Files.writeString(
            folder.resolve("mcp.json"),
            "{\"mcpServers\": {\"s\": " + ExactJson.write(entryIn(folder)) + "}}");
    return McpSource.config(config)
        .get("s")
        .environment(Map.of("XDG_CACHE_HOME", folder.toString())::get);
  }
}
