package dev.schemarun.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemarun.procedures.Procedure;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Each way that a call can reach a server, with a client made of the JDK alone. */
enum Transport {
  REST,
  TRPC,
  TRPC_BATCH,
  TRPC_STREAMED_BATCH,
  WEB_SOCKET,
  MCP_HTTP,
  MCP_STDIO;

  private static final Pattern OUTCOME =
      Pattern.compile("(?<=ok:)\\w+|(?<=\"code\":\"| \\()[A-Z_]+|are not valid");

  /** A call that has been sent. */
  record Call(Callable<String> wire, AutoCloseable departure) {
    /** The word after "ok:" in the result, or else the error's code. */
    String outcome() throws Exception {
      return outcomeIn(wire.call());
    }

    /** Hangs up or, where the call has no connection of its own, cancels it. */
    void leave() throws Exception {
      departure.close();
    }
  }

  static String outcomeIn(String wire) {
    Matcher found = OUTCOME.matcher(wire);
    return found.find() ? found.group().replace("are not valid", "BAD_REQUEST") : wire;
  }

  boolean carries(Procedure.Kind kind) {
    return kind != Procedure.Kind.STREAM || (this != TRPC_BATCH && this != TRPC_STREAMED_BATCH);
  }

  /** Sends a call to a server that listens on the port. */
  Call call(int port, Procedure.Kind kind, String name, String input, String... headers) {
    return switch (this) {
      case REST -> http(port, "POST /api/" + name, input, headers);
      case TRPC -> trpc(port, kind, name + "?", input, headers);
      case TRPC_BATCH, TRPC_STREAMED_BATCH ->
          trpc(port, kind, name + "?batch=1", "{\"0\": " + input + "}", headers);
      case WEB_SOCKET ->
          socket(new SocketClient(port, "/trpc", headers), socketMessage(1, kind, name, input));
      case MCP_HTTP -> http(port, "POST /mcp", toolCall(1, name, input), headers);
      case MCP_STDIO -> throw new IllegalArgumentException("stdio has no port");
    };
  }

  /** Sends two calls of the procedure that is named after its kind, in one request or message. */
  Call callBoth(int port, Procedure.Kind kind, String first, String second) {
    String name = kind.name().toLowerCase(Locale.ROOT);
    return switch (this) {
      case WEB_SOCKET ->
          socket(
              new SocketClient(port, "/trpc"),
              List.of(socketMessage(1, kind, name, first), socketMessage(2, kind, name, second))
                  .toString());
      case MCP_HTTP ->
          http(
              port,
              "POST /mcp",
              List.of(toolCall(1, name, first), toolCall(2, name, second)).toString());
      default ->
          trpc(
              port,
              kind,
              name + "," + name + "?batch=1",
              "{\"0\": " + first + ", \"1\": " + second + "}");
    };
  }

  static Call call(StdioClient client, String name, String input) throws IOException {
    client.send(toolCall(1, name, input));
    return new Call(client::next, () -> client.send(cancellation(1)));
  }

  static String socketMessage(int id, Procedure.Kind kind, String name, String input) {
    String method =
        kind == Procedure.Kind.STREAM ? "subscription" : kind.name().toLowerCase(Locale.ROOT);
    return """
    {"id": %d, "method": "%s", "params": {"path": "%s", "input": %s}}\
    """
        .formatted(id, method, name, input);
  }

  static String toolCall(int id, String name, String arguments) {
    return """
    {"jsonrpc": "2.0", "id": %d, "method": "tools/call", "params": {"name": "%s", "arguments": %s}}\
    """
        .formatted(id, name, arguments);
  }

  static String cancellation(int id) {
    return """
    {"jsonrpc": "2.0", "method": "notifications/cancelled", "params": {"requestId": %d}}\
    """
        .formatted(id);
  }

  private Call trpc(int port, Procedure.Kind kind, String path, String input, String... headers) {
    String accept = "Accept: application/" + (this == TRPC_STREAMED_BATCH ? "jsonl" : "json");
    String[] all = Stream.concat(Stream.of(accept), Stream.of(headers)).toArray(String[]::new);
    return kind == Procedure.Kind.MUTATION
        ? http(port, "POST /trpc/" + path, input, all)
        : http(port, "GET /trpc/" + path + "&input=" + URLEncoder.encode(input, UTF_8), "", all);
  }

  private static Call http(int port, String request, String body, String... headers) {
    CompletableFuture<HttpResponse<String>> response =
        Shop.CLIENT.sendAsync(
            Shop.request(port, request, body, headers), HttpResponse.BodyHandlers.ofString());
    return new Call(() -> response.get().body(), () -> response.cancel(true));
  }

  private static Call socket(SocketClient client, String message) {
    client.send(message);
    return new Call(
        () -> {
          try (client) {
            String answer = client.next();
            while (answer.contains("\"started\"") || answer.contains("\"reconnect\"")) {
              answer = client.next();
            }
            return answer;
          }
        },
        client);
  }
}
