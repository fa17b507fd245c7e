package dev.schemarun.rpc;

import static dev.schemarun.procedures.Procedure.Kind.MUTATION;
import static dev.schemarun.procedures.Procedure.Kind.QUERY;
import static dev.schemarun.procedures.Procedure.Kind.STREAM;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.host.Catalogue;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual's promises about a served call, each held to every transport that it speaks of. */
@Timeout(60)
class ContractTest {
  private static final String BLOCK = "{\"do\": \"block\"}";

  private final Workshop workshop = new Workshop();
  private final List<String> log = new CopyOnWriteArrayList<>();
  private final HttpApi.Builder api =
      HttpApi.builder(workshop.router())
          .authenticator(Shop.TOKEN)
          .mcp(tool -> true)
          .log((what, failure) -> log.add(what));
  private final McpServer.Builder stdio =
      McpServer.builder("workshop", "1", Catalogue.of(workshop.router()))
          .log((what, failure) -> log.add(what));
  private AutoCloseable server;

  /** One kind of procedure on one transport. */
  record Way(Transport transport, Procedure.Kind kind) {
    String name() {
      return kind.name().toLowerCase(Locale.ROOT);
    }

    /** MCP reads a stream into one result, so there it is a call like any other. */
    boolean staysOpen() {
      return kind == STREAM && transport != Transport.MCP_HTTP && transport != Transport.MCP_STDIO;
    }
  }

  static Stream<Way> everyWay() {
    return Stream.of(Transport.values())
        .flatMap(t ->
            Stream.of(Procedure.Kind.values()).filter(t::carries).map(kind -> new Way(t, kind)));
  }

  static Stream<Way> overHttp() {
    return everyWay().filter(way -> way.transport != Transport.MCP_STDIO);
  }

  static Stream<Way> reads() {
    return everyWay().filter(way -> way.kind != MUTATION);
  }

  static Stream<Way> queries() {
    return everyWay().filter(way -> way.kind == QUERY);
  }

  static Stream<Way> mutations() {
    return everyWay().filter(way -> way.kind == MUTATION);
  }

  static Stream<Way> queriesOverHttp() {
    return overHttp().filter(way -> way.kind == QUERY);
  }

  static Stream<Way> mutationsOverHttp() {
    return overHttp().filter(way -> way.kind == MUTATION);
  }

  static Stream<Way> openStreams() {
    return everyWay().filter(Way::staysOpen);
  }

  /** The first call starts the server, so a test sets its options before that. */
  private Transport.Call call(Way way, String name, String input, String... headers)
      throws IOException {
    if (way.transport == Transport.MCP_STDIO) {
      server = server == null ? new StdioClient(stdio.build()) : server;
      return Transport.call((StdioClient) server, name, input);
    }
    return way.transport.call(port(), way.kind, name, input, headers);
  }

  private Transport.Call call(Way way, String input) throws IOException {
    return call(way, way.name(), input);
  }

  private int port() throws IOException {
    server = server == null ? api.build().serve(0) : server;
    return ((HttpApi.Server) server).port();
  }

  private void limitTime() {
    api.callTime(Duration.ofMillis(200));
    stdio.callTime(Duration.ofMillis(200));
  }

  private Future<Void> closeInBackground() {
    FutureTask<Void> closing =
        new FutureTask<>(() -> {
          server.close();
          return null;
        });
    new Thread(closing).start();
    return closing;
  }

  @AfterEach
  void stop() throws Exception {
    workshop.released.countDown();
    server.close();
  }

  @ParameterizedTest
  @MethodSource("overHttp")
  void aProtectedProcedureRefusesAStrangerBeforeItLooksAtTheInput(Way way) throws Exception {
    String name = "guarded-" + way.name();
    assertEquals("UNAUTHORIZED", call(way, name, "{}").outcome());
    assertEquals(
        "UNAUTHORIZED", call(way, name, "{\"do\": 1}", "Authorization: Bearer other").outcome());
    assertEquals(List.of(), workshop.rest());
  }

  @ParameterizedTest
  @MethodSource("overHttp")
  void hooksMakeTheContextAndAreTornDownAfterTheCall(Way way) throws Exception {
    api.hooks(workshop.hooks("a"));
    assertEquals("a", call(way, "{}").outcome());
    workshop.expect("begin a", "ran", "end a");
  }

  @ParameterizedTest
  @MethodSource("overHttp")
  void hooksHearAFailureAsItWasThrownAndAreStillTornDown(Way way) throws Exception {
    api.hooks(workshop.hooks("a"));
    assertEquals("INTERNAL_SERVER_ERROR", call(way, "{\"do\": \"crash\"}").outcome());
    workshop.expect("begin a", "a hears private", "end a");
  }

  @ParameterizedTest
  @MethodSource("overHttp")
  void aHookThatRefusesStopsTheCall(Way way) throws Exception {
    api.hooks(workshop.hooks("a"));
    assertEquals("FORBIDDEN", call(way, way.name(), "{}", "Refuse: a").outcome());
    assertEquals(List.of("a hears refused"), workshop.rest());
  }

  @ParameterizedTest
  @MethodSource("everyWay")
  void anUnexpectedFailureIsLoggedAndItsTextIsNotSent(Way way) throws Exception {
    String wire = call(way, "{\"do\": \"crash\"}").wire().call();
    assertEquals("INTERNAL_SERVER_ERROR", Transport.outcomeIn(wire));
    assertFalse(wire.contains("private"), wire);
    assertEquals(List.of("'" + way.name() + "' failed"), log);
  }

  @ParameterizedTest
  @MethodSource("everyWay")
  void invalidInputNeverReachesTheHandlerAndASecretIsNotSentBack(Way way) throws Exception {
    String wire = call(way, "{\"key\": \"hush\"}").wire().call();
    assertEquals("BAD_REQUEST", Transport.outcomeIn(wire));
    assertFalse(wire.contains("hush"), wire);
    assertEquals(List.of(List.of(), List.of()), List.of(workshop.rest(), log));
  }

  @ParameterizedTest
  @MethodSource("queries")
  void pastTheTimeLimitAQueryIsInterrupted(Way way) throws Exception {
    limitTime();
    assertEquals("GATEWAY_TIMEOUT", call(way, BLOCK).outcome());
    workshop.expect("started", "interrupted");
  }

  @ParameterizedTest
  @MethodSource("mutations")
  void pastTheTimeLimitAMutationRunsToItsEnd(Way way) throws Exception {
    limitTime();
    assertEquals("GATEWAY_TIMEOUT", call(way, BLOCK).outcome());
    workshop.released.countDown();
    workshop.expect("started", "finished");
  }

  @ParameterizedTest
  @MethodSource("mutationsOverHttp")
  void hooksAreTornDownOnlyWhenAnOverdueMutationHasEnded(Way way) throws Exception {
    limitTime();
    api.hooks(workshop.hooks("a"));
    call(way, BLOCK).outcome();
    workshop.expect(
        "begin a",
        "started",
        "a hears the call passed the time limit of 200 ms, and may still take effect");
    workshop.released.countDown();
    workshop.expect("finished", "end a");
  }

  @ParameterizedTest
  @MethodSource("openStreams")
  void anOpenStreamHasNoTimeLimitAndTakesNoCallsPlace(Way way) throws Exception {
    limitTime();
    api.maxCalls(1);
    Transport.Call stream = call(way, BLOCK);
    workshop.expect("started");
    workshop.expectQuiet();
    assertEquals("nobody", call(new Way(way.transport, QUERY), "{}").outcome());
    workshop.released.countDown();
    assertEquals("nobody", stream.outcome());
  }

  @ParameterizedTest
  @MethodSource("queriesOverHttp")
  void aFullServerRefusesOneMoreCallWithoutLoggingIt(Way way) throws Exception {
    api.maxCalls(1);
    Transport.Call first = call(way, BLOCK);
    workshop.expect("started");
    assertEquals("SERVICE_UNAVAILABLE", call(way, "{}").outcome());
    workshop.released.countDown();
    assertEquals("nobody", first.outcome());
    assertEquals(List.of(), log);
  }

  @ParameterizedTest
  @MethodSource("openStreams")
  void pastTheLimitOnOpenStreamsOneMoreIsRefusedAndACallIsStillAnswered(Way way) throws Exception {
    api.maxStreams(2);
    for (int i = 0; i < 2; i++) {
      call(way, BLOCK);
      workshop.expect("started");
    }
    assertEquals("TOO_MANY_REQUESTS", call(way, "{}").outcome());
    assertEquals("nobody", call(new Way(way.transport, QUERY), "{}").outcome());
  }

  @ParameterizedTest
  @MethodSource("queriesOverHttp")
  void behindAProxyACallersDepartureIsStillNoticed(Way way) throws Exception {
    api.trustProxy();
    Transport.Call call = call(way, BLOCK);
    workshop.expect("started");
    call.leave();
    workshop.expect("interrupted");
  }

  @ParameterizedTest
  @MethodSource("reads")
  void aQueryOrStreamIsInterruptedWhenItsCallerLeaves(Way way) throws Exception {
    Transport.Call call = call(way, BLOCK);
    workshop.expect("started");
    call.leave();
    workshop.expect("interrupted");
    server.close();
    assertEquals(List.of(), log);
  }

  @ParameterizedTest
  @MethodSource("mutationsOverHttp")
  void aMutationRunsToItsEndThoughItsCallerLeaves(Way way) throws Exception {
    Transport.Call call = call(way, BLOCK);
    workshop.expect("started");
    call.leave();
    workshop.expectQuiet();
    workshop.released.countDown();
    workshop.expect("finished");
  }

  @Test
  void anMcpCancellationReachesAFullServerAndInterruptsEvenAMutationButOnlyInItsOwnSession()
      throws Exception {
    api.maxCalls(1);
    Transport.Call call =
        call(new Way(Transport.MCP_HTTP, MUTATION), "mutation", BLOCK, "Mcp-Session-Id: a");
    workshop.expect("started");
    Shop.send(port(), "POST /mcp", Transport.cancellation(1), "Mcp-Session-Id: b");
    workshop.expectQuiet();
    Shop.send(port(), "POST /mcp", Transport.cancellation(1), "Mcp-Session-Id: a");
    workshop.expect("interrupted");
    assertEquals("CLIENT_CLOSED_REQUEST", call.outcome());
  }

  @Test
  void aCancelledMcpRequestThatTakesEventsGetsAStreamWithNone() throws Exception {
    HttpRequest request =
        Shop.request(
            port(),
            "POST /mcp",
            Transport.toolCall(1, "query", BLOCK + ", \"_meta\": {\"progressToken\": 1}"),
            "Mcp-Session-Id: a",
            "Accept: application/json, text/event-stream");
    var response = Shop.CLIENT.sendAsync(request, HttpResponse.BodyHandlers.ofString());
    workshop.expect("started");
    Shop.send(port(), "POST /mcp", Transport.cancellation(1), "Mcp-Session-Id: a");
    assertEquals(
        List.of(200, List.of("text/event-stream"), ""),
        List.of(
            response.get().statusCode(),
            response.get().headers().allValues("Content-Type"),
            response.get().body()));
  }

  @ParameterizedTest
  @EnumSource(names = {"TRPC_BATCH", "TRPC_STREAMED_BATCH", "WEB_SOCKET", "MCP_HTTP"})
  void mutationsThatAreSentTogetherRunInOrder(Transport transport) throws Exception {
    transport.callBoth(port(), MUTATION, BLOCK, "{}");
    workshop.expect("started");
    workshop.expectQuiet();
    workshop.released.countDown();
    workshop.expect("finished", "ran");
  }

  @ParameterizedTest
  @EnumSource(names = {"TRPC_BATCH", "TRPC_STREAMED_BATCH", "WEB_SOCKET"})
  void queriesThatAreSentTogetherRunSideBySide(Transport transport) throws Exception {
    transport.callBoth(port(), QUERY, BLOCK, BLOCK);
    workshop.expect("started", "started");
  }

  @ParameterizedTest
  @EnumSource(names = {"TRPC_BATCH", "TRPC_STREAMED_BATCH", "WEB_SOCKET", "MCP_HTTP"})
  void aMutationNeverOvertakesOneThatHasPassedTheTimeLimit(Transport transport) throws Exception {
    limitTime();
    transport.callBoth(port(), MUTATION, BLOCK, "{}");
    workshop.expect("started");
    workshop.expectQuiet();
  }

  @ParameterizedTest
  @MethodSource("mutations")
  void closingWaitsForAMutationAndOnlyThenClosesResources(Way way) throws Exception {
    assertEquals("nobody", call(way, "{\"do\": \"open\"}").outcome());
    Transport.Call call = call(way, BLOCK);
    workshop.expect("started");
    Future<Void> closing = closeInBackground();
    workshop.expectQuiet();
    workshop.released.countDown();
    assertEquals("nobody", call.outcome());
    closing.get();
    assertEquals(List.of("finished", "closed"), workshop.rest());
  }

  @ParameterizedTest
  @MethodSource("openStreams")
  void closingEndsAnOpenStreamAndTearsItsHooksDown(Way way) throws Exception {
    api.hooks(workshop.hooks("a"));
    call(way, BLOCK);
    workshop.expect("begin a", "started");
    server.close();
    assertEquals(List.of("interrupted", "end a"), workshop.rest());
  }

  @ParameterizedTest
  @MethodSource("overHttp")
  void hooksEndInReverseOrderAndOnlyThoseThatBegan(Way way) throws Exception {
    api.hooks(workshop.hooks("a")).hooks(workshop.hooks("b")).hooks(workshop.hooks("c"));
    assertEquals("FORBIDDEN", call(way, way.name(), "{}", "Refuse: c").outcome());
    workshop.expect(
        "begin a",
        "begin b",
        "a hears refused",
        "b hears refused",
        "c hears refused",
        "end b",
        "end a");
  }

  @ParameterizedTest
  @MethodSource("queries")
  void theTimeLimitCoversValidation(Way way) throws Exception {
    limitTime();
    assertEquals("GATEWAY_TIMEOUT", call(way, "{\"slow\": \"" + "a".repeat(60) + "b\"}").outcome());
  }

  @Test
  void onAWebSocketAMutationStillRunsAfterOneThatHasPassedTheTimeLimit() throws Exception {
    limitTime();
    Transport.Call calls = Transport.WEB_SOCKET.callBoth(port(), MUTATION, BLOCK, "{}");
    workshop.expect("started");
    assertEquals("GATEWAY_TIMEOUT", calls.outcome());
    workshop.expectQuiet();
    workshop.released.countDown();
    workshop.expect("finished", "ran");
  }

  @ParameterizedTest
  @MethodSource("queriesOverHttp")
  void aFullServerIsNotReady(Way way) throws Exception {
    api.maxCalls(1);
    assertEquals(200, Shop.send(port(), "GET /ready", "").status());
    call(way, BLOCK);
    workshop.expect("started");
    assertEquals(503, Shop.send(port(), "GET /ready", "").status());
  }

  @ParameterizedTest
  @MethodSource("mutationsOverHttp")
  void closingWaitsNoLongerThanTheTimeToDrain(Way way) throws Exception {
    api.drainTime(Duration.ZERO);
    call(way, BLOCK);
    workshop.expect("started");
    closeInBackground().get(20, TimeUnit.SECONDS);
    assertFalse(workshop.rest().contains("finished"));
  }

  @ParameterizedTest
  @MethodSource("everyWay")
  void aProtectedProcedureAnswersACallerWhoHasEveryRight(Way way) throws Exception {
    assertEquals(
        way.transport == Transport.MCP_STDIO ? "nobody" : "admin",
        call(way, "guarded-" + way.name(), "{}", "Authorization: Bearer sesame").outcome());
  }
}
