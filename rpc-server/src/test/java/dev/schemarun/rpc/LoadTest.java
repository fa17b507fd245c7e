package dev.schemarun.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.Resource;
import dev.schemarun.procedures.Route;
import dev.schemarun.procedures.Router;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class LoadTest {
  private static final String POST =
      "POST /trpc/write HTTP/1.1\nHost: localhost\nContent-Type: application/json\nContent-Length: 0\n\n";

  private final BlockingQueue<String> seen = new LinkedBlockingQueue<>();
  private final CountDownLatch released = new CountDownLatch(1);
  private final Resource<AutoCloseable> pool = Resource.of(context -> () -> seen.add("closed"));
  private HttpApi.Server server;

  private void start(UnaryOperator<HttpApi.Builder> options) throws IOException {
    Router router =
        Router.of(
            Procedure.query("read")
                .input("{}")
                .route(Route.post("/read"))
                .handle((input, context) -> block()),
            Procedure.query("wait").handle((input, context) -> block()),
            Procedure.mutation("write").handle((input, context) -> block()),
            Procedure.query("spin")
                .handle((input, context) ->
                    Stream.generate(() -> 1)
                        .filter(one -> ThreadLocalRandom.current().nextInt(1000) == 0)
                        .onClose(() -> seen.add("closed"))),
            Procedure.query("big").handle((input, context) -> "x".repeat(20_000_000)),
            Procedure.query("pool").handle((input, context) -> context.get(pool) != null),
            Procedure.query("down")
                .input("{\"properties\": {\"id\": {}}}")
                .route(Route.get("/down/{id}"))
                .handle((input, context) -> {
                  throw new ProcedureException(ErrorCode.BAD_GATEWAY, "the bank is down");
                }),
            Procedure.mutation("secret")
                .protect()
                .route(Route.post("/secret"))
                .handle((input, context) -> 1));
    server =
        options
            .apply(
                HttpApi.builder(router)
                    .authenticator(Shop.TOKEN)
                    .log((what, failure) -> seen.add(what)))
            .build()
            .serve(0);
  }

  private String block() {
    seen.add("started");
    try {
      released.await();
      seen.add("finished");
    } catch (InterruptedException e) {
      seen.add("interrupted");
    }
    return "done";
  }

  @AfterEach
  void stop() {
    released.countDown();
    Optional.ofNullable(server).ifPresent(HttpApi.Server::close);
  }

  private Socket ask(String request) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port());
    socket.getOutputStream().write(request.replace("\n", "\r\n").getBytes(UTF_8));
    return socket;
  }

  private static String get(String path) {
    return "GET " + path + " HTTP/1.1\nHost: localhost\n\n";
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "GET /trpc/wait HTTP/1.1\nHost: localhost\n\n",
        "GET /trpc/wait,pool?batch=1 HTTP/1.1\nHost: localhost\n\n",
        "POST /api/read HTTP/1.1\nHost: localhost\nContent-Type: application/json\nContent-Length: 2\n\n{}"
      })
  void aQueryIsInterruptedWhenItsClientLeavesAndAMutationIsNot(String query) throws Exception {
    start(UnaryOperator.identity());
    Socket mutation = ask(POST);
    assertEquals("started", seen.take());
    mutation.close();
    Socket socket = ask(query);
    assertEquals("started", seen.take());
    socket.close();
    assertEquals("interrupted", seen.take());
    released.countDown();
    assertEquals("finished", seen.take());
  }

  @Test
  void aStreamThatNeverWaitsStopsToo() throws Exception {
    start(UnaryOperator.identity());
    ask(get("/trpc/spin")).close();
    assertEquals("closed", seen.take());
  }

  @Test
  void aNextRequestOnTheConnectionIsNoDeparture() throws Exception {
    start(UnaryOperator.identity());
    try (Socket staying = ask(get("/trpc/wait"))) {
      assertEquals("started", seen.take());
      staying.getOutputStream().write("GET /health HTTP/1.0\r\n\r\n".getBytes(UTF_8));
      Socket leaving = ask(get("/trpc/wait"));
      assertEquals("started", seen.take());
      leaving.close();
      assertEquals("interrupted", seen.take());
      released.countDown();
      assertEquals("finished", seen.take());
      assertTrue(
          new String(staying.getInputStream().readAllBytes(), UTF_8)
              .endsWith("{\"status\":\"ok\"}"));
    }
  }

  @Test
  void slowCallsAreBoundedAndLeaveNothingBehind() throws Exception {
    start(UnaryOperator.identity());
    List<Socket> sockets = new ArrayList<>();
    for (int i = 0; i < 256; i++) {
      sockets.add(ask(get("/trpc/wait")));
      assertEquals("started", seen.take());
    }
    for (int i = 0; i < 200; i++) {
      sockets.add(Shop.open(server.port(), get("/trpc/wait"), 503));
    }
    assertEquals("1", Shop.send(server.port(), "GET /trpc/pool", "").header("Retry-After"));
    assertEquals(200, Shop.send(server.port(), "GET /health", "").status());
    for (Socket socket : sockets) {
      socket.close();
    }
    for (int i = 0; i < 256; i++) {
      assertEquals("interrupted", seen.take());
    }
    assertEquals(200, Shop.send(server.port(), "GET /trpc/pool", "").status());
  }

  @Test
  void pastTheTimeLimitAQueryIsInterrupted() throws Exception {
    start(api -> api.callTime(Duration.ofMillis(500)));
    assertEquals(504, Shop.send(server.port(), "GET /trpc/wait", "").status());
    assertEquals(
        Set.of("started", "interrupted", "'wait' failed"),
        Set.copyOf(List.of(seen.take(), seen.take(), seen.take())));
  }

  @Test
  void pastTheTimeLimitAMutationGoesOnAndKeepsItsPlace() throws Exception {
    start(api -> api.callTime(Duration.ofMillis(500)).maxCalls(1));
    Shop.Reply reply = Shop.send(server.port(), "POST /trpc/write,write?batch=1", "{}");
    assertTrue(reply.body().matches(".*may still take effect.*was not started.*"), reply.body());
    assertEquals(503, Shop.send(server.port(), "GET /trpc/pool", "").status());
    released.countDown();
    server.close();
    assertEquals(Set.of("started", "'write' failed", "finished"), Set.copyOf(seen));
  }

  @ParameterizedTest
  @CsvSource({
    "/api/read, application/json, 413",
    "/api/secret, application/json, 401",
    "/trpc/write, text/plain, 415"
  })
  void aClientWhoIsStillSendingGetsItsRefusalAndKeepsItsConnection(
      String path, String type, int status) throws Exception {
    start(UnaryOperator.identity());
    try (Socket socket =
        ask(
            "POST "
                + path
                + " HTTP/1.1\nHost: localhost\nContent-Type: "
                + type
                + "\nContent-Length: 20000000\n\n")) {
      socket.getOutputStream().write(new byte[20_000_000]);
      socket.getOutputStream().write("GET /health HTTP/1.0\r\n\r\n".getBytes(UTF_8));
      String answers = new String(socket.getInputStream().readAllBytes(), UTF_8);
      assertTrue(
          answers.startsWith("HTTP/1.1 " + status) && answers.endsWith("{\"status\":\"ok\"}"),
          answers);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Content-Length: 200000\nExpect: 100-continue", "Content-Length: 999999999999"})
  void aBodyThatWillNotBeReadClosesTheConnectionAndSaysSo(String headers) throws Exception {
    start(UnaryOperator.identity());
    try (Socket socket =
        Shop.open(
            server.port(), "POST /api/read HTTP/1.1\nHost: localhost\n" + headers + "\n\n", 413)) {
      assertTrue(
          new String(socket.getInputStream().readAllBytes(), UTF_8).contains("Connection: close"));
    }
  }

  @Test
  void stoppingWaitsForAReaderWhoPausesAndThenClosesResources() throws Exception {
    start(UnaryOperator.identity());
    assertEquals(200, Shop.send(server.port(), "GET /trpc/pool", "").status());
    try (Socket socket = Shop.open(server.port(), get("/trpc/big"), 200)) {
      CompletableFuture<Void> stopped = CompletableFuture.runAsync(server::close);
      assertNull(seen.poll(3, TimeUnit.SECONDS));
      assertTrue(new String(socket.getInputStream().readAllBytes(), UTF_8).endsWith("x\"}}"));
      stopped.join();
    }
    assertEquals("closed", seen.poll());
  }

  @Test
  void aDeliberateFailureIsLoggedAndTheAccessLogHoldsNoInput() throws Exception {
    start(api ->
        api.accessLog(line ->
            seen.add(line.replaceFirst("^\\d{4}-\\S+Z ", "").replaceFirst(" \\d+ms$", ""))));
    Shop.send(server.port(), "GET /api/down/SECRET", "", "Authorization: Bearer SECRET");
    Shop.send(server.port(), "GET /trpc/pool,SECRET?batch=1", "");
    Shop.send(server.port(), "GET /SECRET", "");
    assertEquals(
        List.of(
            "'down' failed",
            "127.0.0.1 GET /api down 502",
            "127.0.0.1 GET /trpc pool,? 207",
            "127.0.0.1 GET - - 404"),
        List.copyOf(seen));
  }

  @Test
  void aClientThatReadsSlowlyButSteadilyIsNotIdle() throws Exception {
    start(api -> api.idleTime(Duration.ofSeconds(1)));
    try (Socket socket = Shop.open(server.port(), get("/trpc/big"), 200)) {
      for (int i = 0; i < 30; i++) {
        socket.getInputStream().readNBytes(60_000);
        Thread.sleep(100);
      }
      assertTrue(new String(socket.getInputStream().readAllBytes(), UTF_8).endsWith("x\"}}"));
    }
  }

  @Test
  void theLimitOnStreamsAndTheTimeToDrainAreChecked() {
    Router none = Router.of(Procedure.query("p").handle((input, context) -> 1));
    assertThrows(IllegalArgumentException.class, HttpApi.builder(none).maxStreams(0)::build);
    assertThrows(
        IllegalArgumentException.class,
        HttpApi.builder(none).drainTime(Duration.ofSeconds(-1))::build);
  }

  @Test
  void aResultThatComesAfterTheTimeLimitIsClosed() throws Exception {
    Workshop workshop = new Workshop();
    Procedure late =
        Procedure.mutation("late")
            .itemByItem()
            .handle((input, context) -> {
              workshop.released.await();
              return Stream.of(1).onClose(() -> workshop.note("closed"));
            });
    try (HttpApi.Server own =
        HttpApi.builder(Router.of(late))
            .callTime(Duration.ofMillis(100))
            .log((what, failure) -> {})
            .build()
            .serve(0)) {
      String answer =
          Shop.send(own.port(), "POST /trpc/late?batch=1", "{}", "trpc-accept: application/jsonl")
              .body();
      assertTrue(answer.contains("GATEWAY_TIMEOUT"), answer);
      workshop.released.countDown();
      workshop.expect("closed");
    }
  }

  @Test
  void aFullServerRefusesAnMcpCallAndReadsOnlyAFewMessagesAtOnce() throws Exception {
    Workshop workshop = new Workshop();
    HttpApi api =
        HttpApi.builder(workshop.router())
            .authenticator(Shop.TOKEN)
            .mcp(tool -> true)
            .maxCalls(1)
            .build();
    List<Socket> slow = new ArrayList<>();
    try (HttpApi.Server own = api.serve(0)) {
      try {
        Transport.REST.call(own.port(), Procedure.Kind.QUERY, "query", "{\"do\": \"block\"}");
        workshop.expect("started");
        assertEquals(
            503, Shop.send(own.port(), "POST /mcp", Transport.toolCall(1, "query", "{}")).status());
        String head =
            "POST /mcp HTTP/1.1\nHost: localhost\nContent-Type: application/json\nContent-Length: 9\nExpect: 100-continue\n\n";
        for (int i = 0; i < 16; i++) {
          slow.add(Shop.open(own.port(), head, 100));
        }
        assertEquals(503, Shop.send(own.port(), "POST /mcp", Transport.cancellation(1)).status());
      } finally {
        workshop.released.countDown();
        for (Socket socket : slow) {
          socket.close();
        }
      }
    }
  }
}
