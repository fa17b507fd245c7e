package dev.schemarun.rpc.internal.call;

import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * The threads that one server lends to its calls. They carry nothing from one caller to the next.
 */
public final class Workers implements Executor {
  /**
   * The pool needs no bound, because each job belongs to a call or a stream, and those are limited.
   */
  private final ExecutorService threads = Executors.newCachedThreadPool(Workers::newThread);

  private final ScheduledExecutorService timer =
      new ScheduledThreadPoolExecutor(
          1, Workers::newThread, new ThreadPoolExecutor.DiscardPolicy());

  /**
   * Makes a daemon thread that inherits no thread-locals. They could hold the identity of the
   * caller whose request happened to start it.
   */
  public static Thread newThread(Runnable work) {
    Thread thread = new Thread(null, work, "schemarun-call", 0, false);
    thread.setDaemon(true);
    return thread;
  }

  /** Runs the job under the context class loader of the thread that hands it in. */
  @Override
  public void execute(Runnable job) {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    threads.execute(() -> {
      Thread.currentThread().setContextClassLoader(loader);
      job.run();
    });
  }

  @SuppressWarnings("FutureReturnValueIgnored")
  public void executeAfter(Duration delay, Runnable job) {
    timer.schedule(() -> execute(job), delay.toNanos(), TimeUnit.NANOSECONDS);
  }

  /** Stops the timer, and lets each thread end as soon as it is idle. */
  void shutdown() {
    timer.shutdownNow();
    threads.shutdown();
  }
}
