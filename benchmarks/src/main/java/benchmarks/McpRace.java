package benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The typical command as an MCP tool on stdio, here and in the two SDKs, in interleaved rounds. */
final class McpRace {
  private static final int RATE_ROUNDS = 7;
  private static final int SECONDS = 3;

  private final List<String> command;
  private final boolean usesPipes;
  private final List<Double> millis = new ArrayList<>();
  private final List<Double> inTurn = new ArrayList<>();
  private final List<Double> atOnce = new ArrayList<>();

  /** The first start builds the launcher's archive and is not counted. */
  private McpRace(List<String> command, boolean usesPipes)
      throws IOException, InterruptedException {
    this.command = command;
    this.usesPipes = usesPipes;
    measure(0, 1);
  }

  static void run() throws IOException, InterruptedException {
    run(true);
    run(false);
  }

  private static void run(boolean usesPipes) throws IOException, InterruptedException {
    String plugin = StartUpRace.pluginOf("HandWritten");
    Map<String, McpRace> servers = new LinkedHashMap<>();
    servers.put(
        "launcher",
        new McpRace(StartUpRace.with(StartUpRace.launcher(plugin, "tools"), "--mcp"), usesPipes));
    servers.put(
        "java -jar", new McpRace(Benchmarks.runner("-Xshare:auto", plugin, "--mcp"), usesPipes));
    servers.put(
        "TypeScript SDK", new McpRace(List.of("node", "benchmarks/node/mcp.js"), usesPipes));
    servers.put(
        "Java SDK",
        new McpRace(
            List.of(
                Benchmarks.JAVA,
                "-cp",
                Benchmarks.OWN + ":benchmarks/target/sdk/*",
                "benchmarks.SdkDeploy"),
            usesPipes));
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
        "%n| Over %s | First result, ms | Calls a second, in turn | 16 at once |%n|---|--:|--:|--:|",
        usesPipes ? "pipes" : "node's sockets");
    servers.forEach((name, server) ->
        Benchmarks.print(
            "| %s | %.0f | %.0f | %.0f |",
            name,
            Benchmarks.median(server.millis),
            Benchmarks.median(server.inTurn),
            Benchmarks.median(server.atOnce)));
  }

  private double measure(int seconds, int inFlight) throws IOException, InterruptedException {
    List<String> server =
        new ArrayList<>(
            List.of(
                "env",
                "XDG_CACHE_HOME=" + Benchmarks.SCRATCH,
                "JAVA_HOME=" + System.getProperty("java.home")));
    server.addAll(command);
    return usesPipes
        ? PipeClient.measure(server, seconds, inFlight)
        : Double.parseDouble(
            Benchmarks.output(
                Stream.concat(
                        Stream.of(
                            "node", "benchmarks/node/mcp-client.js", "" + seconds, "" + inFlight),
                        server.stream())
                    .toList()));
  }
}
