package dev.schemarun.rpc.internal.exchange;

import dev.schemarun.procedures.Resources;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;

/**
 * One server's room for calls and streams, the threads that they borrow, and the resources that
 * they share.
 */
public final class Capacity implements AutoCloseable {
  public static final int MOST_STREAMS = 200;

  /** How long calls in flight get when a server stops. */
  public static final Duration TIME_TO_FINISH = Duration.ofSeconds(30);

  /** How long each resource then gets to close. */
  private static final Duration TIME_TO_CLOSE = Duration.ofSeconds(10);

  final CallLimits limits;
  final Semaphore calls;
  final Semaphore streams = new Semaphore(MOST_STREAMS);
  final Resources resources = new Resources();

  /** It needs no bound of its own, because each job holds a place for a call or a stream. */
  private final ExecutorService workers = Executors.newCachedThreadPool(Capacity::daemon);

  private final Set<Runnable> atStop = ConcurrentHashMap.newKeySet();
  private volatile boolean isStopping;

  public Capacity(CallLimits limits) {
    this.limits = limits;
    this.calls = new Semaphore(limits.maxCalls());
  }

  public static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "schemarun-call");
    thread.setDaemon(true);
    return thread;
  }

  public Executor workers() {
    return workers;
  }

  /**
   * Has something that would go on for ever ended when the server stops, or now if it has begun to.
   */
  public void endAtStop(Runnable end) {
    atStop.add(end);
    if (isStopping) {
      end.run();
    }
  }

  public void forget(Runnable end) {
    atStop.remove(end);
  }

  public boolean isStopping() {
    return isStopping;
  }

  /** Takes no more calls, and ends streams. */
  public void stop() {
    isStopping = true;
    atStop.forEach(Runnable::run);
  }

  /** Waits until no call or stream is in flight, but no longer than the time. */
  public void awaitIdle(Duration time) {
    long deadline = System.nanoTime() + time.toNanos();
    try {
      awaitAll(calls, limits.maxCalls(), deadline);
      awaitAll(streams, MOST_STREAMS, deadline);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    resources.close(TIME_TO_CLOSE);
  }

  private static void awaitAll(Semaphore places, int count, long deadline)
      throws InterruptedException {
    while (places.availablePermits() < count && System.nanoTime() - deadline < 0) {
      Thread.sleep(5);
    }
  }
}
