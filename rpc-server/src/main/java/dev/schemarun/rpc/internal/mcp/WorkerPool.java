package dev.schemarun.rpc.internal.mcp;

import dev.schemarun.rpc.internal.exchange.Workers;
import java.time.Duration;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Runs a bounded number of jobs side by side. The others wait their turn. */
final class WorkerPool {
  private final ThreadPoolExecutor threads;
  private final AtomicInteger unfinished = new AtomicInteger();

  WorkerPool(int size) {
    threads =
        new ThreadPoolExecutor(
            0, size, 60, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), Workers::newThread);
  }

  synchronized void execute(Runnable job) {
    // The pool would otherwise start a thread for each job though others are idle, or none beyond
    // its core.
    int wanted = Math.min(unfinished.incrementAndGet(), threads.getMaximumPoolSize());
    if (wanted > threads.getCorePoolSize()) {
      threads.setCorePoolSize(wanted);
    }
    threads.execute(
        () -> {
          try {
            job.run();
          } finally {
            unfinished.decrementAndGet();
          }
        });
  }

  boolean isFull() {
    return unfinished.get() >= threads.getMaximumPoolSize();
  }

  void shutdown() {
    threads.shutdown();
  }

  /** After {@link #shutdown}, whether every job ends within the time. */
  boolean awaitEnd(Duration time) throws InterruptedException {
    return threads.awaitTermination(time.toNanos(), TimeUnit.NANOSECONDS);
  }
}
