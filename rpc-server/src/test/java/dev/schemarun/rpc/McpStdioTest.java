package dev.schemarun.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.Router;
import dev.schemarun.procedures.host.Catalogue;
import dev.schemarun.schema.internal.support.Json;
import java.io.BufferedReader;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import tools.jackson.databind.JsonNode;

/** The thread that reads also runs quick calls. Whatever such a call does, the client is served. */
@Timeout(60)
class McpStdioTest {
  private final Pipe requests;
  private final Pipe replies;
  private final BufferedReader replyLines;
  private final AtomicReference<Thread> reader = new AtomicReference<>();
  private final CountDownLatch release = new CountDownLatch(1);
  private FutureTask<Boolean> serving;
  private int lastId;

  McpStdioTest() throws IOException {
    requests = Pipe.open();
    replies = Pipe.open();
    replyLines = new BufferedReader(Channels.newReader(replies.source(), UTF_8));
  }

  @AfterEach
  void hangUp() throws IOException {
    release.countDown();
    requests.sink().close();
    replies.source().close();
  }

  @Test
  void aQuickToolThatHangsStopsNeitherOtherCallsNorItsCancellation() throws Exception {
    CompletableFuture<Boolean> wasInterrupted = new CompletableFuture<>();
    int hanging =
        callUntilOnReader(
            2,
            () -> {
              try {
                return hang();
              } catch (InterruptedException e) {
                return wasInterrupted.complete(true);
              }
            });
    call("other");
    assertEquals("other", text(reply()));
    assertFalse(wasInterrupted.isDone());
    send("\"method\":\"notifications/cancelled\",\"params\":{\"requestId\":" + hanging + "}");
    assertTrue(wasInterrupted.get());
  }

  @Test
  void aQuickToolThatHangsCountsTowardsTheBoundAndIsAnsweredBeforeTheEnd() throws Exception {
    callUntilOnReader(1, this::hang);
    call("other");
    send("\"id\":0,\"method\":\"ping\"");
    assertEquals(0, reply().get("id").asInt());
    requests.sink().close();
    release.countDown();
    serving.get();
    replies.sink().close();
    assertEquals(
        List.of("released", "other"),
        replyLines.lines().map(line -> text(Json.read(line))).toList());
  }

  @Test
  void anInterruptThatAHandlerLeavesSetClosesNoStream() throws Exception {
    callUntilOnReader(
        2,
        () -> {
          Thread.currentThread().interrupt();
          return "interrupted";
        });
    assertEquals("interrupted", text(reply()));
    call("other");
    assertEquals("other", text(reply()));
  }

  @Test
  void aClientMaySendMoreThanThePipesHoldBeforeItReads() throws Exception {
    callUntilOnReader(4, () -> "x".repeat(200));
    Set<Integer> unanswered = new HashSet<>(Set.of(lastId));
    while (unanswered.size() < 1_000) {
      unanswered.add(call("quick"));
    }
    for (int left = unanswered.size(); left > 0; left--) {
      JsonNode reply = reply();
      if (reply.has("result")) {
        unanswered.remove(reply.get("id").asInt());
      }
    }
    assertEquals(Set.of(), unanswered);
  }

  @Test
  void aFailureToReadReachesTheCaller() throws IOException {
    requests.source().close();
    McpServer server = McpServer.builder("s", "1", Catalogue.of(Router.of())).build();
    assertThrows(
        IOException.class,
        () ->
            server.serve(
                Channels.newInputStream(requests.source()), OutputStream.nullOutputStream()));
  }

  private String hang() throws InterruptedException {
    release.await();
    return "released";
  }

  /**
   * Calls a quick tool until the reader runs it, and returns the id of that call, still unanswered.
   */
  private int callUntilOnReader(int maxCalls, Callable<Object> onReader) throws Exception {
    AtomicReference<CompletableFuture<Boolean>> isOnReader = new AtomicReference<>();
    serve(
        maxCalls,
        Procedure.query("quick")
            .handle(
                (input, context) -> {
                  boolean isReader = Thread.currentThread().equals(reader.get());
                  isOnReader.get().complete(isReader);
                  return isReader ? onReader.call() : "x".repeat(200);
                }));
    while (true) {
      isOnReader.set(new CompletableFuture<>());
      int id = call("quick");
      if (isOnReader.get().get()) {
        return id;
      }
      reply();
    }
  }

  private void serve(int maxCalls, Procedure quick) {
    Router router = Router.of(quick, Procedure.query("other").handle((input, context) -> "other"));
    McpServer server = McpServer.builder("s", "1", Catalogue.of(router)).maxCalls(maxCalls).build();
    InputStream in =
        new FilterInputStream(Channels.newInputStream(requests.source())) {
          @Override
          public int read(byte[] bytes, int offset, int length) throws IOException {
            reader.set(Thread.currentThread());
            return super.read(bytes, offset, length);
          }
        };
    serving =
        new FutureTask<>(
            () -> {
              server.serve(in, Channels.newOutputStream(replies.sink()));
              return true;
            });
    new Thread(serving).start();
  }

  private int call(String tool) throws IOException {
    lastId++;
    send("\"id\":" + lastId + ",\"method\":\"tools/call\",\"params\":{\"name\":\"" + tool + "\"}");
    return lastId;
  }

  private void send(String members) throws IOException {
    String padding = " ".repeat(500);
    requests.sink().write(UTF_8.encode("{\"jsonrpc\":\"2.0\"," + members + padding + "}\n"));
  }

  private JsonNode reply() throws IOException {
    return Json.read(replyLines.readLine());
  }

  private static String text(JsonNode reply) {
    return reply.at("/result/content/0/text").asString(reply.toString());
  }
}
