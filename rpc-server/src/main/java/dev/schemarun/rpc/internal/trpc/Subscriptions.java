package dev.schemarun.rpc.internal.trpc;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.Result;
import dev.schemarun.procedures.host.MountedProcedure;
import dev.schemarun.rpc.internal.exchange.ErrorBodies;
import dev.schemarun.rpc.internal.exchange.Payload;
import dev.schemarun.rpc.internal.exchange.RequestScope;
import java.io.IOException;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import tools.jackson.databind.JsonNode;

/** Streams as server-sent events. Each holds its request's thread, and one more for pings. */
final class Subscriptions {
  private static final int MOST_OPEN = 200;
  private static final long MILLIS_BETWEEN_PINGS = 1_000;

  private final ValueFraming framing;
  private final Semaphore room = new Semaphore(MOST_OPEN);
  private final Set<Subscription> open = ConcurrentHashMap.newKeySet();

  private volatile boolean isEnding;

  Subscriptions(ValueFraming framing) {
    this.framing = framing;
  }

  static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "schemarun-trpc");
    thread.setDaemon(true);
    return thread;
  }

  /** Throws only before the response has begun. Later failures, invalid input too, are events. */
  void serve(
      RequestScope scope, MountedProcedure mounted, Context context, Supplier<JsonNode> input)
      throws IOException {
    if (scope.exchange().isBehindGateway()) {
      throw new ProcedureException(
          ErrorCode.NOT_IMPLEMENTED, "this server cannot stream a response");
    }
    if (!room.tryAcquire()) {
      throw new ProcedureException(
          ErrorCode.TOO_MANY_REQUESTS, "the limit of " + MOST_OPEN + " open streams is reached");
    }
    try (Subscription subscription =
        new Subscription(new StreamedBody(scope.open("text/event-stream")))) {
      subscription.begin();
      try (Result result = mounted.accept(input.get()).run(context)) {
        result.items().forEachOrdered(subscription::item);
        subscription.event("event: return\ndata: ");
      } catch (Exception | Error e) {
        if (!subscription.isCancelled) {
          JsonNode error =
              framing.wrap(ErrorBodies.trpc(scope.failed(mounted.name(), e), mounted.name()));
          subscription.event("event: serialized-error\ndata: " + Payload.text(error));
        }
      }
    } finally {
      room.release();
    }
  }

  /** While this is set, every subscription is ended, those that are just beginning too. */
  void setEnding(boolean ending) {
    isEnding = ending;
    open.stream().filter(subscription -> ending).forEach(Subscription::cancel);
  }

  private final class Subscription implements AutoCloseable {
    private final StreamedBody channel;
    private final Thread reader = Thread.currentThread();
    private final CountDownLatch closed = new CountDownLatch(1);
    private volatile boolean isCancelled;

    Subscription(StreamedBody channel) {
      this.channel = channel;
    }

    void begin() {
      open.add(this);
      event("event: connected\ndata: {}");
      daemon(this::ping).start();
    }

    void item(JsonNode item) {
      event("data: " + Payload.text(framing.wrap(item)));
      if (isCancelled || channel.isBroken()) {
        isCancelled = true;
        throw new CancellationException();
      }
    }

    /**
     * After a cancellation not even the end is sent, so that a client who is still there
     * reconnects.
     */
    void event(String text) {
      synchronized (channel) {
        if (!isCancelled && closed.getCount() > 0) {
          channel.write(text + "\n\n");
        }
      }
    }

    synchronized void cancel() {
      if (closed.getCount() > 0) {
        isCancelled = true;
        reader.interrupt();
      }
    }

    @Override
    public void close() {
      synchronized (channel) {
        synchronized (this) {
          closed.countDown();
          // The thread goes back to its pool, and the interrupt was meant for the handler.
          Thread.interrupted();
        }
      }
      open.remove(this);
    }

    /** Only a write shows that a client has left, and a quiet stream would make none. */
    private void ping() {
      try {
        while (!closed.await(MILLIS_BETWEEN_PINGS, TimeUnit.MILLISECONDS)) {
          event("event: ping\ndata: ");
          // Again at every ping, because some libraries swallow an interrupt.
          if (channel.isBroken() || isCancelled || isEnding) {
            cancel();
          }
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
