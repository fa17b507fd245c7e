package dev.schemarun.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.schemarun.procedures.Content;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.Handler;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.Route;
import dev.schemarun.procedures.Router;
import dev.schemarun.procedures.http.Authenticator;
import dev.schemarun.schema.Schema;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Procedures for the tests, and a plain client for a server that has them. */
final class Shop {
  static final Authenticator TOKEN =
      (token, context) ->
          token.equals("sesame")
              ? Optional.of(context.with(String.class, "admin"))
              : Optional.empty();

  private static final Handler<JsonNode> ECHO = (input, context) -> input;
  static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private static final String SEARCH =
      """
      {"type": "object", "properties": {"b": {"type": "boolean"}, "s": {"type": "string"}, "n": {"type": "integer"},
        "tag": {"type": "array", "items": {"type": "string"}},
        "db": {"type": "object", "properties": {"port": {"type": "integer"}}}}}
      """;
  private static final String TREE =
      """
      {"$ref": "#/$defs/Node", "$defs": {"Node": {"type": "object", "required": ["id"], "additionalProperties": false,
        "properties": {"id": {"type": "string"}, "size": {"type": "integer"}, "children": {"type": "array", "items": {"$ref": "#/$defs/Node"}}}}}}
      """;
  private static final String UNION =
      """
      {"oneOf": [{"type": "object", "properties": {"to": {"type": "string"}}, "required": ["to"]},
                 {"type": "object", "properties": {"step": {"type": "integer"}}, "required": ["step"]}]}
      """;
  private static final String PAIR =
      """
      {"$schema": "http://json-schema.org/draft-07/schema#", "type": "array", "items": [{"type": "number"}, {"type": "number"}], "additionalItems": false}
      """;

  final CountDownLatch started = new CountDownLatch(1);
  final CountDownLatch released = new CountDownLatch(1);
  final CountDownLatch streamClosed = new CountDownLatch(1);

  record Reply(int status, String body, java.net.http.HttpHeaders headers) {
    @Override
    public String toString() {
      return status + " " + body;
    }

    String header(String name) {
      return headers.firstValue(name).orElse("");
    }
  }

  HttpApi.Builder api() {
    Schema tenant =
        Schema.of(
            "{\"type\": \"object\", \"required\": [\"X-Tenant\"], \"properties\": {\"X-Tenant\": {\"type\": \"integer\"}}}");
    return HttpApi.builder(
            Router.of(
                Procedure.query("search")
                    .input(SEARCH)
                    .output(SEARCH)
                    .route(Route.get("/search").summary("Search").tags(List.of("find")))
                    .handle(ECHO),
                Procedure.query("user.get")
                    .input(TREE)
                    .output(TREE)
                    .route(Route.get("/u/{id}"))
                    .handle(ECHO),
                Procedure.query("user.me")
                    .route(Route.get("/u/me").deprecated(true))
                    .handle((input, context) -> "me"),
                Procedure.mutation("user.put")
                    .input(TREE)
                    .output(TREE)
                    .route(Route.put("/u/{id}"))
                    .handle(ECHO),
                Procedure.mutation("move").input(UNION).route(Route.post("/move")).handle(ECHO),
                Procedure.query("pair").input(PAIR).route(Route.get("/pair.json")).handle(ECHO),
                Procedure.query("tenant")
                    .route(Route.get("/tenant").requestHeaders(tenant).responseHeaders(tenant))
                    .handle((input, context) -> null),
                Procedure.query("off").route(Route.get("/off").enabled(false)).handle(ECHO),
                Procedure.query("local").commandLineOnly().route(Route.get("/local")).handle(ECHO),
                Procedure.mutation("admin")
                    .protect()
                    .input(UNION)
                    .route(Route.post("/admin"))
                    .handle((input, context) -> context.get(String.class)),
                Procedure.query("fail")
                    .input("{\"type\": \"string\"}")
                    .route(Route.get("/fail"))
                    .handle((input, context) -> {
                      throw new ProcedureException(ErrorCode.valueOf(input.asString()), "no");
                    }),
                Procedure.query("slow").handle((input, context) -> block()),
                Procedure.query("items")
                    .input("{\"type\": \"string\", \"default\": \"\"}")
                    .itemByItem()
                    .route(Route.get("/items"))
                    .handle((input, context) ->
                        input.asString().isEmpty() ? Stream.of(1, 2) : oneThenFailure()),
                Procedure.stream("news")
                    .protect()
                    .route(Route.get("/news"))
                    .handle((input, context) -> oneThenFailure()),
                Procedure.query("page")
                    .route(Route.get("/page"))
                    .handle((input, context) -> Content.of("text/html", "<p>".getBytes(UTF_8))),
                Procedure.query("steps")
                    .handle((input, context) -> {
                      LongStream.of(1, 1, 2).forEach(done -> context.progress("step", done, 2));
                      return null;
                    }),
                Procedure.stream("count").handle((input, context) -> Stream.of(1, 2)),
                Procedure.stream("quiet")
                    .handle((input, context) ->
                        Stream.generate(this::block).onClose(streamClosed::countDown))))
        .authenticator(TOKEN);
  }

  static Reply send(int port, String request, String body, String... headers)
      throws IOException, InterruptedException {
    HttpResponse<String> response =
        CLIENT.send(request(port, request, body, headers), HttpResponse.BodyHandlers.ofString());
    return new Reply(response.statusCode(), response.body(), response.headers());
  }

  static HttpRequest request(int port, String request, String body, String... headers) {
    HttpRequest.Builder builder =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + request.split(" ", 2)[1]))
            .method(request.split(" ", 2)[0], HttpRequest.BodyPublishers.ofString(body));
    if (!body.isEmpty()) {
      builder.setHeader("Content-Type", "application/json; charset=utf-8");
    }
    for (String header : headers) {
      builder.setHeader(header.split(": ", 2)[0], header.split(": ", 2)[1]);
    }
    return builder.build();
  }

  /** For requests that a well-behaved client will not send. Returns once the status line is in. */
  static Socket open(int port, String request, int expectedStatus) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
    socket.getOutputStream().write(request.replace("\n", "\r\n").getBytes(UTF_8));
    assertEquals(
        "HTTP/1.1 " + expectedStatus, new String(socket.getInputStream().readNBytes(12), UTF_8));
    return socket;
  }

  private static Stream<Integer> oneThenFailure() {
    return Stream.of(1, 2)
        .map(item -> {
          if (item > 1) {
            throw new ProcedureException(ErrorCode.CONFLICT, "it changed");
          }
          return item;
        });
  }

  private String block() {
    started.countDown();
    try {
      released.await();
      return "done";
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
