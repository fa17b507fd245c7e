package dev.schemarun.cli.internal.action;

import dev.schemarun.cli.internal.help.ErrorReporter;
import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.process.PrivateStreams;
import dev.schemarun.rpc.McpServer;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;

/** Serves tools on stdin and stdout until stdin ends. */
public final class McpAction extends RpcAction {
  public McpAction() {
    super("--mcp", "Serve as MCP tools on stdio; add --help for its options");
  }

  @Override
  String optionsFile() {
    return "mcp-options.json";
  }

  @Override
  boolean makesCalls() {
    return true;
  }

  @Override
  public boolean givesWay() {
    return true;
  }

  @Override
  public boolean takesStdin() {
    return true;
  }

  @Override
  void run(RpcOptions options, String value, Environment env) throws IOException {
    McpServer server = options.mcp().log(new ErrorReporter(env, true)::log).build();
    options.warnOfManyTools(env);
    CompletableFuture<Void> served = new CompletableFuture<>();
    if (env.source() == Environment.Source.PROCESS) {
      // The usual shutdown hook waits only 5 seconds. This one waits for the server, which gives
      // mutations longer.
      Runtime.getRuntime().addShutdownHook(new Thread(served::join, "schemarun-stop"));
    }
    try (PrivateStreams streams = PrivateStreams.take(env)) {
      server.serve(streams.in(), streams.out());
    } finally {
      served.complete(null);
    }
  }
}
