package dev.schemarun.remote.internal.mcp;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.remote.internal.http.Waiting;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Sends JSON-RPC messages over a transport, and waits for their responses. Safe for many threads.
 */
final class Channel implements AutoCloseable {
  private final ServerEntry server;
  private final Inbox inbox = new Inbox();
  private final Transport transport;
  private final AtomicLong lastId = new AtomicLong();
  private final ExecutorService senders = Executors.newCachedThreadPool(Waiting::daemon);

  Channel(ServerEntry server, Context context, Function<String, @Nullable String> variables) {
    this.server = server;
    this.transport =
        server.url() == null
            ? new StdioTransport(server, inbox, context::warn)
            : new HttpTransport(server, server.url(), inbox, variables);
  }

  long nextId() {
    return lastId.incrementAndGet();
  }

  /**
   * Sends a request and returns its response, which may be an error. Each report of progress starts
   * the time limit afresh. If the time is up or the thread is interrupted, "cancel" runs before
   * this throws.
   */
  JsonNode request(
      ObjectNode request, Map<String, String> headers, CallSettings call, Runnable cancel) {
    String id = request.get("id").asString();
    BlockingQueue<Supplier<JsonNode>> heard = inbox.expect(id);
    Future<?> sending =
        senders.submit(
            () -> {
              try {
                transport.send(request, headers, call.credentials());
              } catch (RuntimeException e) {
                inbox.fail(id, e);
              }
            });
    try {
      while (true) {
        Supplier<JsonNode> next = heard.poll(call.timeLimit().toMillis(), TimeUnit.MILLISECONDS);
        if (next == null) {
          cancel.run();
          throw overdue(request.get("method").asString(), call);
        }
        JsonNode message = next.get();
        if (!message.has("method")) {
          return message;
        }
        call.report(message.path("params"));
      }
    } catch (InterruptedException e) {
      cancel.run();
      throw Waiting.interrupted();
    } finally {
      inbox.forget(id);
      sending.cancel(true);
    }
  }

  /**
   * Sends a notification, and waits until it has gone. If that fails, the next request will say
   * why.
   */
  void tell(ObjectNode notification, Map<String, String> headers, CallSettings call) {
    Future<?> sending =
        senders.submit(() -> transport.send(notification, headers, call.credentials()));
    try {
      sending.get(call.timeLimit().toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException | TimeoutException e) {
      sending.cancel(true);
    } catch (InterruptedException e) {
      sending.cancel(true);
      throw Waiting.interrupted();
    }
  }

  boolean hasEnded() {
    return transport.hasEnded();
  }

  /** The idle threads of the pool end by themselves. */
  @Override
  public void close() {
    transport.close();
  }

  private ProcedureException overdue(String method, CallSettings call) {

    return server.failure(
        ErrorCode.GATEWAY_TIMEOUT,
        "did not answer "
            + method
            + " within the "
            + Waiting.inSeconds(call.timeLimit())
            + " that --api-timeout allows"
            + (method.equals("tools/call") ? ", and the call may still take effect" : "")
            + transport.lastWords());
  }
}
