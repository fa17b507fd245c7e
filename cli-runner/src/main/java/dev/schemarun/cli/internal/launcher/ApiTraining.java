package dev.schemarun.cli.internal.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.Router;
import dev.schemarun.remote.McpSource;
import dev.schemarun.remote.OpenApiSource;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Loads the classes that a call to an API or an MCP server needs, for the launcher's archive. It
 * calls samples that it serves itself on loopback, so the user's own server gets no request.
 *
 * @param runner runs one command line of a program that has the given router
 */
record ApiTraining(BiConsumer<Router, List<String>> runner) {
  private static final List<String> LINES =
      List.of(
          "--help",
          "item get-item --id 1 --tag a",
          "item put-item --id 1 --name a --api-auth bearer=a",
          "item get-item --id 1 --api-all-pages --output-format table");

  /** This one result answers any request of MCP: the handshake, the list and a call. */
  private static final String MCP_RESULT =
      """
      {"protocolVersion": "2025-11-25", "content": [{"type": "text", "text": "a"}], "structuredContent": {"id": 1}, \
      "tools": [{"name": "get_item", "inputSchema": {"$schema": "http://json-schema.org/draft-07/schema#", \
      "properties": {"id": {"type": "number"}}, "required": ["id"]}}]}""";

  void callAnApi() {
    whileServing(
        "application/json",
        "[{\"id\":1}]",
        host -> {
          Router api = sampleAt("http://" + host);
          LINES.forEach(line -> runner.accept(api, List.of(line.split(" "))));
          // The sample server has no certificate, so this call fails. By then it has loaded much of
          // TLS.
          runner.accept(sampleAt("https://" + host), List.of(LINES.get(1).split(" ")));
        });
  }

  /**
   * Only the call over http succeeds. The others load much of TLS, and of what starts a process,
   * before they fail.
   */
  void callATool(Context context) {
    String events =
        IntStream.rangeClosed(1, 4)
            .mapToObj(
                id ->
                    "data: {\"jsonrpc\": \"2.0\", \"id\": "
                        + id
                        + ", \"result\": "
                        + MCP_RESULT
                        + "}\n\n")
            .collect(joining());
    whileServing(
        "text/event-stream",
        events,
        host -> {
          for (McpSource server :
              List.of(
                  McpSource.url(URI.create("http://" + host), Map.of()),
                  McpSource.url(URI.create("https://" + host), Map.of()),
                  McpSource.command(List.of("false"), Map.of()))) {
            try (server) {
              runner.accept(
                  server.environment(name -> null).router(context),
                  List.of("get-item", "--id", "1"));
            } catch (ProcedureException ignored) {
              // That was expected.
            }
          }
        });
  }

  /** It sees no variables, so that no proxy is asked. */
  private static Router sampleAt(String baseUrl) {
    return OpenApiSource.resource(ApiTraining.class, "training-api.json")
        .baseUrl(baseUrl)
        .environment(name -> null)
        .router();
  }

  /**
   * Answers every request with this body, while the calls are made to the host and port that they
   * are given.
   */
  private static void whileServing(String mediaType, String body, Consumer<String> calls) {
    String answer =
        "HTTP/1.1 200 OK\r\nContent-Type: "
            + mediaType
            + "\r\nConnection: close\r\nContent-Length: "
            + body.length()
            + "\r\n\r\n"
            + body;
    try (ServerSocket server =
        new ServerSocket(0, 1, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
      Thread serving = new Thread(() -> serve(server, answer), "schemarun-training");
      serving.setDaemon(true);
      serving.start();
      calls.accept("127.0.0.1:" + server.getLocalPort());
    } catch (IOException ignored) {
      // Without loopback the archive covers less, and calls work all the same.
    }
  }

  private static void serve(ServerSocket server, String answer) {
    while (!server.isClosed()) {
      try (Socket client = server.accept()) {
        client.getOutputStream().write(answer.getBytes(UTF_8));
        client.getInputStream().transferTo(OutputStream.nullOutputStream());
      } catch (IOException ignored) {
        // The client has hung up, or the training is over.
      }
    }
  }
}
