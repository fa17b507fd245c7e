package benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The typical command as an MCP tool on stdio, here and in the two SDKs, in interleaved rounds. */
final class McpRace {
  private static final int RATE_ROUNDS = 3;
  private static final int SECONDS = 4;

  private final List<String> command;
  private final List<Double> millis = new ArrayList<>();
  private final List<Double> inTurn = new ArrayList<>();
  private final List<Double> atOnce = new ArrayList<>();

  /** The first start builds the launcher's archive and is not counted. */
  private McpRace(List<String> command) throws IOException, InterruptedException {
    this.command = command;
    measure(0, 1);
  }

  static void run() throws IOException, InterruptedException {
    String plugin = StartUpRace.pluginOf("HandWritten");
    Map<String, McpRace> servers = new LinkedHashMap<>();
    servers.put(
        "launcher", new McpRace(StartUpRace.with(StartUpRace.launcher(plugin, "tools"), "--mcp")));
    servers.put("java -jar", new McpRace(Benchmarks.runner("-Xshare:auto", plugin, "--mcp")));
    servers.put("TypeScript SDK", new McpRace(List.of("node", "benchmarks/node/mcp.js")));
    servers.put(
        "Java SDK",
        new McpRace(
            List.of(
                Benchmarks.JAVA,
                "-cp",
                Benchmarks.OWN + ":benchmarks/target/sdk/*",
                "benchmarks.SdkDeploy")));
    for (int round = 0; round < Integer.getInteger("rounds", 21); round++) {
      for (McpRace server : servers.values()) {
        server.millis.add(server.measure(0, 1));
      }
    }
    for (int round = 0; round < RATE_ROUNDS; round++) {
      for (McpRace server : servers.values()) {
        server.inTurn.add(server.measure(SECONDS, 1));
        server.atOnce.add(server.measure(SECONDS, 16));
      }
    }
    Benchmarks.print(
        "%n| Server | First result, ms | Calls a second, in turn | 16 at once |%n|---|--:|--:|--:|");
    servers.forEach(
        (name, server) ->
            Benchmarks.print(
                "| %s | %.0f | %.0f | %.0f |",
                name,
                Benchmarks.median(server.millis),
                Benchmarks.median(server.inTurn),
                Benchmarks.median(server.atOnce)));
  }

  private double measure(int seconds, int inFlight) throws IOException, InterruptedException {
    List<String> client =
        new ArrayList<>(
            List.of(
                "env",
                "XDG_CACHE_HOME=" + Benchmarks.SCRATCH,
                "JAVA_HOME=" + System.getProperty("java.home"),
                "node",
                "benchmarks/node/mcp-client.js",
                Integer.toString(seconds),
                Integer.toString(inFlight)));
    client.addAll(command);
    return Double.parseDouble(Benchmarks.output(client));
  }
}
