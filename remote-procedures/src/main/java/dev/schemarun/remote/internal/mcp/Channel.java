package dev.schemarun.remote.internal.mcp;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.remote.internal.http.HttpSender;
import dev.schemarun.remote.internal.http.Waiting;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Sends JSON-RPC messages over a transport, and waits for their responses. Safe for many threads.
 */
final class Channel implements AutoCloseable {
  private final ServerEntry server;
  private final Inbox inbox;
  private final Transport transport;
  private final AtomicLong lastId = new AtomicLong();

  /** The sender is asked for only if the server is at a URL. */
  Channel(ServerEntry server, Context context, Supplier<HttpSender> http) {
    this.server = server;
    this.inbox = new Inbox(warning -> context.warn(server.title() + " " + warning));
    this.transport =
        server.url() == null
            ? new StdioTransport(server, inbox)
            : new HttpTransport(server, server.url(), inbox, http.get());
  }

  long nextId() {
    return lastId.incrementAndGet();
  }

  /**
   * Sends a request and returns its response, which may be an error. Each report of progress starts
   * the time limit afresh. If the time is up or the thread is interrupted, the request is
   * withdrawn. If it is too late for that, "cancel" runs.
   */
  JsonNode request(
      ObjectNode request, Map<String, String> headers, CallSettings call, Runnable cancel) {
    String id = request.get("id").asString();
    String method = request.get("method").asString();
    BlockingQueue<Supplier<JsonNode>> heard = inbox.expect(id);
    Future<?> sending = transport.send(request, headers, call.credentials());
    try {
      while (true) {
        Supplier<JsonNode> next = heard.poll(call.timeLimit().toMillis(), TimeUnit.MILLISECONDS);
        if (next == null) {
          throw server.failure(
              ErrorCode.GATEWAY_TIMEOUT,
              "did not answer "
                  + method
                  + " within the "
                  + Waiting.inSeconds(call.timeLimit())
                  + " that --api-timeout allows"
                  + outcomeOf(method, giveUp(sending, cancel))
                  + transport.lastWords());
        }
        JsonNode message = next.get();
        if (!message.has("method")) {
          return message;
        }
        call.report(message.path("params"));
      }
    } catch (Inbox.Lost e) {
      throw server.failure(
          ErrorCode.BAD_GATEWAY,
          e.getMessage() + outcomeOf(method, transport.withdraw(sending)) + e.lastWords);
    } catch (InterruptedException e) {
      giveUp(sending, cancel);
      throw Waiting.interrupted();
    } finally {
      inbox.forget(id);
      transport.withdraw(sending);
    }
  }

  /**
   * Sends a notification, and waits for a limited time until it has gone. If that fails, the next
   * request will say why.
   */
  void tell(ObjectNode notification, Map<String, String> headers, CallSettings call) {
    Future<?> sending = transport.send(notification, headers, call.credentials());
    try {
      Waiting.forAtMost(sending, call.timeLimit());
    } finally {
      // On stdio it keeps its place in line, so that a busy server still hears of a cancellation.
      if (server.url() != null) {
        transport.withdraw(sending);
      }
    }
  }

  boolean hasEnded() {
    return transport.hasEnded();
  }

  @Override
  public void close() {
    transport.close();
  }

  /** Returns whether the request was withdrawn unsent. */
  private boolean giveUp(Future<?> sending, Runnable cancel) {
    boolean isUnsent = transport.withdraw(sending);
    if (!isUnsent) {
      cancel.run();
    }
    return isUnsent;
  }

  private static String outcomeOf(String method, boolean isUnsent) {
    return !method.equals("tools/call")
        ? ""
        : isUnsent ? ", and the call was not sent" : ", and the call may still take effect";
  }
}
