package dev.schemarun.rpc.internal.mcp;

import dev.schemarun.rpc.internal.exchange.Workers;
import java.io.IOException;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads requests on one thread at a time, and decides where their work runs. Waking a worker costs
 * more than a quick call does, so the reader keeps such work for itself. If that lasts after all, a
 * new thread takes over the reading.
 */
final class ReadLoop {
  private static final long QUICK_NANOS = 100_000;
  private static final long PATIENCE_MILLIS = 5;

  interface Step {
    /** Takes one request, and may submit or keep work. False at the end of the input. */
    boolean take() throws IOException;
  }

  private final WorkerPool pool;
  private final Set<String> quickTools = ConcurrentHashMap.newKeySet();
  private final CompletableFuture<Boolean> end = new CompletableFuture<>();

  /** The end of the job that the reader is doing. Whoever empties this decides who reads on. */
  private final AtomicReference<@Nullable CompletableFuture<Boolean>> inHand =
      new AtomicReference<>();

  /** Released when the reader begins a job or ends, so that an idle server never wakes. */
  private final Semaphore news = new Semaphore(0);

  private volatile @Nullable Thread reader;
  private @Nullable Runnable kept;

  ReadLoop(WorkerPool pool) {
    this.pool = pool;
  }

  /** Watches over the readers until the input ends or this thread is interrupted. */
  void run(Step step) throws IOException {
    try {
      startReader(step);
      while (!end.isDone()) {
        news.acquire();
        news.drainPermits();
        CompletableFuture<Boolean> job = inHand.get();
        Thread.sleep(PATIENCE_MILLIS);
        if (job != null && inHand.compareAndSet(job, null)) {
          // The job now holds a worker's place, so it counts towards the bound and is waited for.
          pool.execute(job::join);
          startReader(step);
        }
      }
      end.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException e) {
      rethrow(e.getCause());
    } finally {
      reader = null;
    }
  }

  /** Keeps a call if the tool's last one was quick, and else gives it to a worker. */
  <T> void submit(String tool, Supplier<T> call, Consumer<T> taker) {
    releaseKept();
    Runnable work = () -> taker.accept(time(tool, call));
    if (quickTools.remove(tool) && !pool.isFull()) {
      keep(work);
    } else {
      pool.execute(work);
    }
  }

  /** Has the reader do the work once its step has returned. */
  void keep(Runnable work) {
    releaseKept();
    kept = work;
  }

  boolean isOnReader() {
    return Thread.currentThread().equals(reader);
  }

  private static void rethrow(@Nullable Throwable failure) throws IOException {
    if (failure instanceof RuntimeException unchecked) {
      throw unchecked;
    }
    if (failure instanceof Error error) {
      throw error;
    }
    throw failure instanceof IOException unreadable ? unreadable : new IOException(failure);
  }

  /** The calls of a batch run side by side. */
  private void releaseKept() {
    if (kept != null) {
      pool.execute(kept);
      kept = null;
    }
  }

  private <T> T time(String tool, Supplier<T> call) {
    long start = System.nanoTime();
    T result = call.get();
    if (System.nanoTime() - start < QUICK_NANOS) {
      quickTools.add(tool);
    }
    return result;
  }

  private void startReader(Step step) {
    Thread thread = Workers.newThread(() -> read(step));
    reader = thread;
    thread.start();
  }

  private void read(Step step) {
    boolean isStillReader = true;
    while (isStillReader && take(step) && isOnReader()) {
      Runnable work = kept;
      kept = null;
      isStillReader = work == null || runWatched(work);
    }
  }

  private boolean take(Step step) {
    try {
      if (step.take()) {
        return true;
      }
      end.complete(true);
    } catch (IOException | RuntimeException | Error e) {
      end.completeExceptionally(e);
    }
    news.release();
    return false;
  }

  /** False if another thread has taken over. One does so too when the work throws. */
  private boolean runWatched(Runnable work) {
    CompletableFuture<Boolean> job = new CompletableFuture<>();
    inHand.set(job);
    news.release();
    try {
      work.run();
    } finally {
      job.complete(true);
    }
    // An interrupt that a handler left set would close a channel at the next read.
    Thread.interrupted();
    return inHand.compareAndSet(job, null);
  }
}
