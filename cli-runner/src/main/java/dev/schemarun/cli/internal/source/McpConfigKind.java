package dev.schemarun.cli.internal.source;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.remote.McpSource;
import dev.schemarun.schema.internal.support.Platform;
import dev.schemarun.schema.internal.support.Wording;
import java.util.LinkedHashMap;
import java.util.Map;

/** The MCP servers in a file, each as a group of commands. */
final class McpConfigKind extends McpServerKind {
  McpConfigKind() {
    super(
        "--mcp-config <file>",
        "Call the tools of the servers in an mcpServers file",
        new Phrases("file", "mcp.json --help", "the config has no servers"));
  }

  @Override
  Map<Source, Loader> open(Source source, Environment env) {
    Map<Source, Loader> servers = new LinkedHashMap<>();
    McpSource.config(Platform.path(source.location()))
        .forEach((name, server) -> {
          if (name.matches("[^-.][^.]*(\\.[^.]+)*")) {
            servers.put(source.inGroup(name), new Tools(server.environment(env.variables())));
          } else {
            env.warn(
                "the server "
                    + Wording.quote(name)
                    + " is left out, because that cannot be a command's name");
          }
        });
    return servers;
  }
}
