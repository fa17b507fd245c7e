package dev.schemarun.rpc.internal.call;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;

/** Interrupts the threads that work for someone who no longer wants the result. */
public final class Cancellation {
  private final List<Thread> threads = new ArrayList<>();
  private volatile boolean isCancelled;

  /** Does the work on this thread, and leaves no interrupt behind for the thread's next job. */
  public <T> T during(Callable<T> work) throws Exception {
    synchronized (this) {
      check();
      threads.add(Thread.currentThread());
    }
    try {
      return work.call();
    } finally {
      synchronized (this) {
        threads.remove(Thread.currentThread());
        if (isCancelled) {
          Thread.interrupted();
        }
      }
    }
  }

  /**
   * Interrupts the threads. Calling it again interrupts them again, in case a library swallowed the
   * first interrupt.
   */
  public synchronized void cancel() {
    isCancelled = true;
    threads.forEach(Thread::interrupt);
  }

  public boolean isCancelled() {
    return isCancelled;
  }

  /** Ends work that never blocks, and so would never notice an interrupt. */
  void check() {
    if (isCancelled) {
      throw new CancellationException();
    }
  }
}
