package dev.schemarun.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsServer;
import dev.schemarun.schema.ExactJson;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import tools.jackson.databind.JsonNode;

/**
 * A real server on loopback, which records each request and gives the answers that a test has
 * queued.
 */
final class LocalServer implements AutoCloseable {
  private static final Set<String> USUAL_HEADERS =
      Set.of(
          "host",
          "connection",
          "proxy-connection",
          "user-agent",
          "accept-encoding",
          "content-length");

  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Deque<HttpHandler> answers = new ConcurrentLinkedDeque<>();
  private final List<String> requests = new CopyOnWriteArrayList<>();

  /**
   * Answers the GET by which an MCP client listens to its session. That comes at no fixed time, so
   * it is not recorded.
   */
  volatile HttpHandler sessionStream = exchange -> exchange.sendResponseHeaders(405, -1);

  LocalServer() throws IOException {
    this(HttpServer.create());
  }

  LocalServer(HttpServer server) throws IOException {
    this.server = server;
    server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.setExecutor(threads);
    server.createContext("/", this::serve);
    server.start();
  }

  String authority() {
    return "127.0.0.1:" + server.getAddress().getPort();
  }

  String url() {
    return (server instanceof HttpsServer ? "https://" : "http://") + authority();
  }

  /** Queues an answer. Once the queue is empty, every request gets the status 204. */
  LocalServer then(HttpHandler answer) {
    answers.add(answer);
    return this;
  }

  /** Each header is written as "Name: value". */
  LocalServer then(int status, byte[] body, String... headers) {
    return then(exchange -> {
      for (String header : headers) {
        String[] parts = header.split(": ", 2);
        exchange.getResponseHeaders().add(parts[0], parts[1]);
      }
      exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
      exchange.getResponseBody().write(body);
    });
  }

  /**
   * Queues an answer that is described by its "status", its "headers", and its body as "json",
   * "text" or a list of "events".
   */
  LocalServer then(JsonNode answer) {
    List<String> headers = new ArrayList<>();
    answer
        .path("headers")
        .forEachEntry((name, value) -> headers.add(name + ": " + value.asString()));
    String body = answer.path("text").asString("");
    if (answer.has("json")) {
      headers.add("Content-Type: application/json");
      body = ExactJson.write(answer.get("json"));
    } else if (answer.has("events")) {
      headers.add("Content-Type: text/event-stream");
      body =
          answer
              .get("events")
              .valueStream()
              .map(event ->
                  (event.isString() ? event.asString() : "data: " + ExactJson.write(event))
                      + "\n\n")
              .collect(joining());
    }
    return then(
        answer.path("status").asInt(200), body.getBytes(UTF_8), headers.toArray(String[]::new));
  }

  int unusedAnswers() {
    return answers.size();
  }

  /** The requests since the last time of asking, without the headers that all requests have. */
  List<String> takeRequests() {
    List<String> taken = List.copyOf(requests);
    requests.clear();
    return taken;
  }

  @Override
  public void close() {
    threads.shutdownNow();
    server.stop(0);
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      if (exchange.getRequestMethod().equals("GET")
          && exchange.getRequestHeaders().containsKey("Mcp-Session-Id")
          && !exchange.getRequestHeaders().containsKey("Last-Event-ID")) {
        sessionStream.handle(exchange);
        return;
      }
      StringBuilder request =
          new StringBuilder(exchange.getRequestMethod() + " " + exchange.getRequestURI());
      new TreeMap<>(exchange.getRequestHeaders())
          .forEach((name, values) -> {
            String lower = name.toLowerCase(Locale.ROOT);
            if (!USUAL_HEADERS.contains(lower)
                && !values.get(0).matches("application/json,.*\\*/\\*;q=0.5")) {
              request.append("\n").append(lower).append(": ").append(String.join(", ", values));
            }
          });
      String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
      // The answer is taken first, so that it never counts as unused once its request is seen.
      HttpHandler answer = answers.poll();
      requests.add(request + (body.isEmpty() ? "" : "\n" + body));
      requireNonNullElse(answer, (HttpHandler) other -> other.sendResponseHeaders(204, -1))
          .handle(exchange);
    }
  }
}
