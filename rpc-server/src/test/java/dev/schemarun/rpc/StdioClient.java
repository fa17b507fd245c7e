package dev.schemarun.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** An MCP server on a pair of pipes, and the client's ends of them. */
final class StdioClient implements AutoCloseable {
  final Thread thread;
  private final OutputStream requests;
  private final BufferedReader replies;
  private final FutureTask<Void> serving;

  StdioClient(McpServer server) throws IOException {
    Pipe in = Pipe.open();
    Pipe out = Pipe.open();
    requests = Channels.newOutputStream(in.sink());
    replies = new BufferedReader(Channels.newReader(out.source(), UTF_8));
    serving =
        new FutureTask<>(() -> {
          try (OutputStream sink = Channels.newOutputStream(out.sink())) {
            server.serve(Channels.newInputStream(in.source()), sink);
          }
          return null;
        });
    thread = new Thread(serving);
    thread.start();
  }

  void send(String line) throws IOException {
    requests.write((line + "\n").getBytes(UTF_8));
  }

  String next() throws IOException {
    return replies.readLine();
  }

  /** Ends the input, and waits for the server to return. */
  @Override
  public void close() throws IOException, InterruptedException, ExecutionException {
    requests.close();
    serving.get();
  }
}
