package dev.schemarun.rpc.internal.call;

import dev.schemarun.procedures.Resources;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** One server's room for calls and streams, and the threads and resources that they share. */
public final class Capacity implements AutoCloseable {
  /** How long each resource gets to close. */
  private static final Duration TIME_TO_CLOSE = Duration.ofSeconds(10);

  public final CallLimits limits;
  final Semaphore calls;
  final Semaphore streams;
  final Resources resources = new Resources();
  private final Workers workers = new Workers();
  private final Set<Runnable> atStop = ConcurrentHashMap.newKeySet();
  private volatile boolean isStopping;

  public Capacity(CallLimits limits) {
    this.limits = limits;
    this.calls = new Semaphore(limits.maxCalls());
    this.streams = new Semaphore(limits.maxStreams());
  }

  public Workers workers() {
    return workers;
  }

  /**
   * Starts one of a batch's calls on a worker thread. If half of the server's places are taken, it
   * returns empty, and the caller runs the call itself.
   */
  public Optional<CompletableFuture<Void>> startAside(Runnable call) {
    if (calls.availablePermits() <= limits.maxCalls() / 2 || !calls.tryAcquire()) {
      return Optional.empty();
    }
    return Optional.of(
        CompletableFuture.runAsync(call, workers)
            .whenComplete((nothing, failure) -> calls.release()));
  }

  /** Runs the action when the server stops, or now if it has begun to. */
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

  public boolean isFull() {
    return calls.availablePermits() == 0;
  }

  /** Takes no more calls, ends streams, and waits for what is in flight until its time is up. */
  public void drain() {
    isStopping = true;
    atStop.forEach(Runnable::run);
    awaitIdle(() -> true);
  }

  /**
   * Waits until no place is taken and the condition holds, up to the time to drain. An interrupt
   * does not cut that short.
   */
  public void awaitIdle(BooleanSupplier condition) {
    long deadline = System.nanoTime() + limits.drainTime().toNanos();
    boolean wasInterrupted = false;
    while (!(condition.getAsBoolean() && isIdle()) && System.nanoTime() - deadline < 0) {
      wasInterrupted |= Thread.interrupted();
      LockSupport.parkNanos(5_000_000);
    }
    if (wasInterrupted) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    workers.shutdown();
    resources.close(TIME_TO_CLOSE);
  }

  private boolean isIdle() {
    return calls.availablePermits() == limits.maxCalls()
        && streams.availablePermits() == limits.maxStreams();
  }
}
