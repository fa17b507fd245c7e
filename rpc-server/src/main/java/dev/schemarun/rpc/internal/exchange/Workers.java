package dev.schemarun.rpc.internal.exchange;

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
  /** It needs no bound of its own, because each job holds a place for a call or a stream. */
  private final ExecutorService threads = Executors.newCachedThreadPool(Workers::newThread);

  private final ScheduledExecutorService timer =
      new ScheduledThreadPoolExecutor(
          1, Workers::newThread, new ThreadPoolExecutor.DiscardPolicy());

  /**
   * A daemon that inherits no thread-locals, which may hold the identity of whoever needed it
   * first.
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
    threads.execute(
        () -> {
          Thread.currentThread().setContextClassLoader(loader);
          job.run();
        });
  }

  @SuppressWarnings("FutureReturnValueIgnored")
  void executeAfter(Duration delay, Runnable job) {
    timer.schedule(() -> execute(job), delay.toNanos(), TimeUnit.NANOSECONDS);
  }

  /** Each thread ends as soon as it is idle. */
  void shutdown() {
    timer.shutdownNow();
    threads.shutdown();
  }
}
