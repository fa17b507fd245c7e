package dev.schemarun.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.Router;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What a WebSocket does beneath tRPC's messages. */
@Timeout(60)
class SocketTest {
  private static final String HANDSHAKE =
      """
      GET /trpc HTTP/1.1
      Host: localhost
      Connection: Upgrade
      Upgrade: websocket
      Sec-WebSocket-Version: 13
      Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==

      """;

  private final Shop shop = new Shop();

  @Test
  void aMessageMayComeInFragments() throws Exception {
    try (HttpApi.Server server = shop.api().build().serve(0);
        SocketClient client = new SocketClient(server.port(), "/trpc")) {
      client.socket.sendText("PI", false).join();
      client.send("NG");
      assertEquals("PONG", client.next());
    }
  }

  @Test
  void aPingIsAnsweredAndBytesThatAreNoTextCloseTheSocket() throws Exception {
    try (HttpApi.Server server = shop.api().build().serve(0);
        SocketClient client = new SocketClient(server.port(), "/trpc")) {
      client.socket.sendPing(UTF_8.encode("hi")).join();
      assertEquals("pong hi", client.next());
      client.socket.sendBinary(ByteBuffer.wrap(new byte[] {-1}), true).join();
      assertEquals("closed 1007 the message is not valid UTF-8", client.next());
    }
  }

  @Test
  void aClientThatAnswersNoPingIsDropped() throws Exception {
    try (HttpApi.Server server = shop.api().idleTime(Duration.ofMillis(300)).build().serve(0);
        Socket silent = Shop.open(server.port(), HANDSHAKE, 101)) {
      silent.setSoTimeout(20_000);
      assertTrue(silent.getInputStream().readAllBytes().length > 0);
    }
  }

  @Test
  void aStoppingServerAsksItsClientsToReconnectAndThenCloses() throws Exception {
    HttpApi.Server server = shop.api().build().serve(0);
    try (SocketClient client = new SocketClient(server.port(), "/trpc")) {
      client.send(Transport.socketMessage(1, Procedure.Kind.STREAM, "quiet", "null"));
      client.next();
      server.close();
      assertEquals("{\"id\":null,\"method\":\"reconnect\"}", client.next());
      assertEquals("closed 1001", client.next());
    }
  }

  @Test
  void eachCallHasALineInTheAccessLog() throws Exception {
    BlockingQueue<String> lines = new LinkedBlockingQueue<>();
    try (HttpApi.Server server = shop.api().accessLog(lines::add).build().serve(0);
        SocketClient client = new SocketClient(server.port(), "/trpc")) {
      assertLogged("127.0.0.1 GET /trpc - 101", lines.take());
      client.send(Transport.socketMessage(1, Procedure.Kind.MUTATION, "admin", "{}"));
      assertLogged("127.0.0.1 WS /trpc admin 401", lines.take());
    }
  }

  private static void assertLogged(String expected, String line) {
    assertEquals(expected, line.replaceFirst("\\S+Z (.*) \\d{1,5}ms", "$1"));
  }

  @Test
  void subscriptionsThatAreSentTogetherAreNoBatch() throws Exception {
    try (HttpApi.Server server = shop.api().maxBatch(2).maxBody(100).build().serve(0);
        SocketClient client = new SocketClient(server.port(), "/trpc")) {
      client.send(
          IntStream.range(0, 5)
              .mapToObj(id -> Transport.socketMessage(id, Procedure.Kind.STREAM, "quiet", "null"))
              .toList()
              .toString());
      for (int i = 0; i < 5; i++) {
        assertTrue(client.next().contains("started"));
      }
    }
  }

  @Test
  void aMessageOfMoreThanAMillionBytesClosesTheSocket() throws Exception {
    try (HttpApi.Server server = shop.api().build().serve(0);
        SocketClient client = new SocketClient(server.port(), "/trpc")) {
      client.send(" ".repeat(1_000_001));
      assertEquals(
          "closed 1009 the message is larger than the limit of 1000000 bytes", client.next());
    }
  }

  /** Its answer to a ping comes only when it has read all that was sent before that ping. */
  @Test
  void aClientThatReadsSlowlyButSteadilyIsNotDropped() throws Exception {
    Router router =
        Router.of(Procedure.query("big").handle((input, context) -> "é".repeat(1_000_000)));
    try (HttpApi.Server server =
            HttpApi.builder(router).idleTime(Duration.ofSeconds(1)).build().serve(0);
        SocketClient client = new SocketClient(server.port(), "/trpc")) {
      client.bytesPerSecond = 700_000;
      client.send(Transport.socketMessage(1, Procedure.Kind.QUERY, "big", "null"));
      assertTrue(client.next().endsWith("é".repeat(1_000_000) + "\"}}"));
      assertTrue(client.pings.get() >= 50, "pings are spread through a long message");
      client.send("PING");
      assertEquals("PONG", client.next());
    }
  }

  @Test
  void aStreamThatEndsQuietlyWhenTheServerStopsIsNotReportedAsFinished() throws Exception {
    Procedure polite =
        Procedure.stream("polite")
            .handle((input, context) ->
                Stream.generate(
                        () -> {
                          LockSupport.park();
                          return 0;
                        })
                    .takeWhile(item -> !Thread.interrupted())
                    .filter(item -> item > 0));
    HttpApi.Server server = HttpApi.builder(Router.of(polite)).build().serve(0);
    try (SocketClient client = new SocketClient(server.port(), "/trpc")) {
      client.send(Transport.socketMessage(1, Procedure.Kind.STREAM, "polite", "null"));
      client.next();
      client.send("PING");
      assertEquals("PONG", client.next());
      server.close();
      assertEquals("{\"id\":null,\"method\":\"reconnect\"}", client.next());
      assertEquals("closed 1001", client.next());
    }
  }
}
