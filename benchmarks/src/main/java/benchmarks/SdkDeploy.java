package benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.modelcontextprotocol.json.McpJsonDefaults;
import io.modelcontextprotocol.json.McpJsonMapper;
import io.modelcontextprotocol.server.McpServer;
import io.modelcontextprotocol.server.transport.StdioServerTransportProvider;
import io.modelcontextprotocol.spec.McpSchema;
import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDate;
import java.util.Map;

/** The typical command as a tool of MCP's Java SDK, which validates it by the same schema. */
public final class SdkDeploy {
  private SdkDeploy() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    McpJsonMapper mapper = McpJsonDefaults.getMapper();
    String schema;
    try (InputStream in =
        requireNonNull(SdkDeploy.class.getResourceAsStream("deploy/deploy.json"))) {
      schema = new String(in.readAllBytes(), UTF_8);
    }
    McpServer.sync(new StdioServerTransportProvider(mapper))
        .serverInfo("deploy", "1")
        // On its default threads, a run with 16 calls in flight stopped getting answers.
        .immediateExecution(true)
        .toolCall(
            McpSchema.Tool.builder("deploy", mapper, schema).build(),
            (exchange, request) -> plan(request.arguments()))
        .build();
    Thread.currentThread().join();
  }

  private static McpSchema.CallToolResult plan(Map<String, Object> input) {
    return McpSchema.CallToolResult.builder()
        .structuredContent(
            Map.of(
                "service", String.valueOf(input.get("service")),
                "due", LocalDate.parse(String.valueOf(input.get("on"))).plusDays(1).toString(),
                "replicas", input.getOrDefault("replicas", 2)))
        .build();
  }
}
