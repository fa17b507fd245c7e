package dev.schemarun.rpc.internal.exchange;

import dev.schemarun.procedures.Result;
import dev.schemarun.procedures.host.MountedProcedure;
import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import tools.jackson.databind.JsonNode;

/**
 * A stream's items as server-sent events. It holds its request's thread, and one more for pings.
 */
public final class EventStream implements AutoCloseable {
  private static final long MILLIS_BETWEEN_PINGS = 1_000;

  private final CallScope calls;
  private final StreamedBody body;
  private final CountDownLatch closed = new CountDownLatch(1);

  private EventStream(CallScope calls, StreamedBody body) {
    this.calls = calls;
    this.body = body;
  }

  /** Sends the head and the first event. The ping is an event that the client ignores. */
  public static EventStream open(RequestScope scope, String first, String ping) throws IOException {
    EventStream events =
        new EventStream(scope.calls(), StreamedBody.open(scope, MediaTypes.EVENTS));
    events.send(first);
    scope.calls().capacity().workers().execute(() -> events.ping(ping));
    return events;
  }

  /** Sends each item until they end, and throws if they fail or the client leaves. */
  public void sendAll(MountedProcedure mounted, Result result, UnaryOperator<JsonNode> framing)
      throws Exception {
    calls.forEachItem(
        mounted,
        result,
        item -> {
          send(
              "data: "
                  + Payload.text(framing.apply(item))
                  + EventIds.of(mounted, item).map(id -> "\nid: " + id).orElse(""));
        });
  }

  /**
   * After a cancellation not even the end is sent, so that a client who is still there reconnects.
   */
  public void send(String event) {
    synchronized (body) {
      if (!calls.isCancelled() && closed.getCount() > 0) {
        body.write(event + "\n\n");
      }
    }
  }

  @Override
  public void close() {
    synchronized (body) {
      closed.countDown();
    }
  }

  /**
   * In some servers only a write shows that a client has left, and a quiet stream would make none.
   */
  private void ping(String event) {
    try {
      while (!closed.await(MILLIS_BETWEEN_PINGS, TimeUnit.MILLISECONDS)) {
        send(event);
        // Again at every ping, because some libraries swallow an interrupt.
        if (calls.isCancelled()) {
          calls.cancel();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
