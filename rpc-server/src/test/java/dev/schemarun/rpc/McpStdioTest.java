package dev.schemarun.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.Router;
import dev.schemarun.procedures.host.Catalogue;
import dev.schemarun.schema.internal.support.Json;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Whatever a handler or the streams do, a client on stdio is served or told why not. */
@Timeout(60)
class McpStdioTest {
  private final Workshop workshop = new Workshop();

  private static McpServer.Builder serverOf(Router router) {
    return McpServer.builder("s", "1", Catalogue.of(router));
  }

  @Test
  void aCallThatHangsHoldsItsPlaceButNotTheReading() throws Exception {
    try (StdioClient client = new StdioClient(serverOf(workshop.router()).maxCalls(1).build())) {
      client.send(Transport.toolCall(1, "query", "{\"do\": \"block\"}"));
      workshop.expect("started");
      client.send(Transport.toolCall(2, "query", "{}"));
      client.send("{\"jsonrpc\": \"2.0\", \"id\": 3, \"method\": \"ping\"}");
      assertEquals(3, Json.read(client.next()).get("id").asInt());
      client.send(Transport.cancellation(1));
      workshop.expect("interrupted", "ran");
      assertEquals(2, Json.read(client.next()).get("id").asInt());
    }
  }

  @Test
  void aProcedureMaySkipValidationForTheServersContext() throws Exception {
    Procedure lax =
        Procedure.query("lax")
            .input("{\"type\": \"object\", \"required\": [\"a\"]}")
            .validateUnless(context -> context.find(String.class).isPresent())
            .handle((input, context) -> "ok:done");
    try (StdioClient client =
        new StdioClient(
            serverOf(Router.of(lax)).context(Context.empty().with(String.class, "")).build())) {
      client.send(Transport.toolCall(1, "lax", "{}"));
      assertEquals("done", Transport.outcomeIn(client.next()));
    }
  }

  @Test
  void anInterruptedHandlerThatReportsProgressClosesNoStream() throws Exception {
    Procedure rude =
        Procedure.query("rude")
            .handle((input, context) -> {
              Thread.currentThread().interrupt();
              context.progress("step", 1, 2);
              return "ok:done";
            });
    try (StdioClient client = new StdioClient(serverOf(Router.of(rude)).build())) {
      client.send(Transport.toolCall(1, "rude", "{}, \"_meta\": {\"progressToken\": 1}"));
      assertTrue(client.next().contains("notifications/progress"));
      assertEquals("done", Transport.outcomeIn(client.next()));
    }
  }

  @Test
  void aClientMaySendMoreThanThePipesHoldBeforeItReads() throws Exception {
    try (StdioClient client = new StdioClient(serverOf(workshop.router()).maxCalls(4).build())) {
      for (int id = 0; id < 1_000; id++) {
        client.send(Transport.toolCall(id, "query", "{}" + " ".repeat(500)));
      }
      for (int left = 1_000; left > 0; left--) {
        assertEquals("nobody", Transport.outcomeIn(client.next()));
      }
    }
  }

  @Test
  void anInterruptEndsQueriesAndGivesMutationsTheirTime() throws Exception {
    try (StdioClient client = new StdioClient(serverOf(workshop.router()).build())) {
      client.send(Transport.toolCall(1, "query", "{\"do\": \"block\"}"));
      client.send(Transport.toolCall(2, "mutation", "{\"do\": \"block\"}"));
      workshop.expect("started", "started");
      client.thread.interrupt();
      workshop.expect("interrupted");
      assertEquals("CLIENT_CLOSED_REQUEST", Transport.outcomeIn(client.next()));
      client.send(Transport.toolCall(3, "mutation", "{}"));
      assertEquals("SERVICE_UNAVAILABLE", Transport.outcomeIn(client.next()));
      workshop.released.countDown();
      assertEquals("nobody", Transport.outcomeIn(client.next()));
    }
  }

  @Test
  void aFailureOfEitherStreamReachesTheCaller() throws IOException {
    McpServer server = serverOf(Router.of()).build();
    Pipe closed = Pipe.open();
    closed.source().close();
    closed.sink().close();
    assertThrows(
        IOException.class,
        () ->
            server.serve(
                Channels.newInputStream(closed.source()), OutputStream.nullOutputStream()));
    assertThrows(
        IOException.class,
        () ->
            server.serve(
                new ByteArrayInputStream("{\n".getBytes(UTF_8)),
                Channels.newOutputStream(closed.sink())));
  }
}
