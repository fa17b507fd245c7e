package benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * An MCP client that gives its server pipes, as Java's, Python's and Go's do. It measures what
 * mcp-client.js does.
 */
final class PipeClient implements AutoCloseable {
  private static final String HELLO =
      """
      {"protocolVersion":"2025-11-25","capabilities":{},"clientInfo":{"name":"benchmark","version":"1"}}\
      """;
  private static final String CALL =
      """
      {"name":"deploy","arguments":{"service":"api","on":"2026-01-05","tag":["a"]}}\
      """;

  private final Process server;
  private long lastId;

  private PipeClient(Process server) {
    this.server = server;
  }

  /**
   * If seconds is 0, measures the milliseconds to the first result. Otherwise it warms up for that
   * many seconds, and then measures calls a second for as long again.
   */
  static double measure(List<String> command, int seconds, int inFlight) throws IOException {
    long start = System.nanoTime();
    try (PipeClient client =
        new PipeClient(
            new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start())) {
      CompletableFuture.delayedExecutor(60, TimeUnit.SECONDS, Runnable::run).execute(client::close);
      client.ask("initialize", HELLO).expect("serverInfo");
      client.send("\"method\":\"notifications/initialized\"");
      client.ask("tools/list", "{}").expect("deploy");
      client.ask("tools/call", CALL).expect("2026-01-06");
      if (seconds == 0) {
        return (System.nanoTime() - start) / 1e6;
      }
      for (int i = 1; i < inFlight; i++) {
        client.ask("tools/call", CALL);
      }
      client.rate(seconds);
      return client.rate(seconds);
    }
  }

  @Override
  public void close() {
    server.toHandle().destroyForcibly();
    server.onExit().join();
  }

  private double rate(int seconds) throws IOException {
    long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
    double count = 0;
    for (; System.nanoTime() - end < 0; count++) {
      ask("tools/call", CALL).expect("2026-01-06");
    }
    return count / seconds;
  }

  private PipeClient ask(String method, String params) throws IOException {
    send("\"id\":" + ++lastId + ",\"method\":\"" + method + "\",\"params\":" + params);
    return this;
  }

  private void send(String members) throws IOException {
    server.outputWriter(UTF_8).append("{\"jsonrpc\":\"2.0\"," + members + "}\n").flush();
  }

  private void expect(String text) throws IOException {
    String line = server.inputReader(UTF_8).readLine();
    if (line == null || !line.contains(text)) {
      throw new IllegalStateException("the server answered " + line);
    }
  }
}
