package benchmarks;

import static benchmarks.Benchmarks.JAVA;
import static benchmarks.Benchmarks.RUNNER;
import static benchmarks.Benchmarks.SCRATCH;
import static benchmarks.Benchmarks.command;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Predicate;

/** Times one call of a tool on an MCP server that is running on loopback, beside mcporter. */
final class ToolCallRace {
  private static final String MODULES = "benchmarks/node/node_modules/";
  private static final int ROUNDS = 21;

  private ToolCallRace() {}

  /**
   * The server is the reference server "everything". Like most, it has a handshake and sessions.
   */
  static void run() throws IOException, InterruptedException {

    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    ProcessBuilder builder =
        new ProcessBuilder("node", MODULES + ".bin/mcp-server-everything", "streamableHttp")
            .redirectOutput(ProcessBuilder.Redirect.DISCARD);
    builder.environment().put("PORT", String.valueOf(port));
    Process server = builder.start();
    try {
      requireNonNull(server.errorReader(UTF_8).readLine(), "the server did not start");
      race("http://127.0.0.1:" + port + "/mcp");
    } finally {
      server.destroy();
    }
  }

  private static void race(String url) throws IOException, InterruptedException {
    String runner = "-jar " + RUNNER + " --mcp-server " + url + " ";
    Path launcher =
        Files.writeString(
            SCRATCH.resolve("all"),
            Benchmarks.output(command(runner + "--print-launcher all", JAVA)));
    String call = "get-sum --a 2 --b 3";
    Predicate<String> isSum = out -> out.contains("The sum of 2 and 3 is 5.");
    Race race =
        new Race(new File("/dev/null"))
            .add("java -jar", isSum, command(runner + call, JAVA))
            .add("launcher", isSum, command(call, "sh", launcher.toString()))
            .add(
                "mcporter",
                isSum,
                command(
                    "call " + url + ".get-sum a=2 b=3 --allow-http",
                    "node",
                    MODULES + "mcporter/dist/cli.js"));
    race.run(ROUNDS);
    race.ratio("java -jar", "mcporter");
    race.ratio("launcher", "mcporter");
  }
}
