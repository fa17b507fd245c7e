package dev.schemarun.rpc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.procedures.Procedure;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What clients are told while a stopping server waits for a mutation. */
@Timeout(60)
class DrainTest {
  private static final String BLOCK = "{\"do\": \"block\"}";

  private final Workshop workshop = new Workshop();
  private HttpApi.Server server;
  private SocketClient socket;
  private CompletableFuture<Void> closing;
  private int port;

  @BeforeEach
  void beginToStop() throws Exception {
    server = HttpApi.builder(workshop.router()).authenticator(Shop.TOKEN).build().serve(0);
    port = server.port();
    socket = new SocketClient(port, "/trpc");
    Transport.TRPC.call(port, Procedure.Kind.MUTATION, "mutation", BLOCK);
    workshop.expect("started");
    assertEquals("200 {\"status\":\"ok\"}", Shop.send(port, "GET /health", "").toString());
    closing = CompletableFuture.runAsync(server::close);
    assertEquals("{\"id\":null,\"method\":\"reconnect\"}", socket.next());
  }

  @AfterEach
  void finishStopping() {
    workshop.released.countDown();
    closing.join();
    socket.close();
  }

  @Test
  void theServerIsAliveButNotReadyAndTakesNoCall() throws Exception {
    assertEquals(200, Shop.send(port, "GET /health", "").status());
    for (String request : List.of("GET /ready", "GET /trpc/query", "POST /api/query")) {
      Shop.Reply reply = Shop.send(port, request, "");
      assertEquals(
          List.of(503, true),
          List.of(reply.status(), reply.body().contains("the server is stopping")),
          request);
    }
  }

  /**
   * An EventSource gives up for good at any other status, and reconnects when a stream just ends.
   */
  @ParameterizedTest
  @ValueSource(strings = {"GET /trpc/stream", "POST /api/stream"})
  void aNewEventStreamEndsAtOnceWithoutAnEvent(String request) throws Exception {
    Shop.Reply reply = Shop.send(port, request, "");
    assertEquals(
        List.of("200 ", "text/event-stream"),
        List.of(reply.toString(), reply.header("Content-Type")));
  }

  /** wsLink takes an error as final, and sends an unanswered subscription again. */
  @Test
  void aNewSubscriptionOnAWebSocketGetsNoAnswer() throws Exception {
    socket.send(Transport.socketMessage(1, Procedure.Kind.STREAM, "stream", "{}"));
    socket.send(Transport.socketMessage(2, Procedure.Kind.QUERY, "query", "{}"));
    assertTrue(socket.next().startsWith("{\"id\":2,\"error\""));
    workshop.released.countDown();
    assertEquals("closed 1001", socket.next());
  }

  @Test
  void aNewWebSocketIsRefusedSoThatItsClientTriesAgain() {
    assertThrows(CompletionException.class, () -> new SocketClient(port, "/trpc"));
  }
}
