package dev.schemarun.remote.internal.http;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** What every wait for a server has in common. */
public final class Waiting {
  private Waiting() {}

  /** The failure for a wait that was interrupted. The thread stays interrupted. */
  public static CancellationException interrupted() {
    Thread.currentThread().interrupt();
    return new CancellationException("the call was interrupted");
  }

  /** A time limit as it stands in a message, such as "0.5 s". */
  public static String inSeconds(Duration limit) {
    return BigDecimal.valueOf(limit.toMillis(), 3).stripTrailingZeros().toPlainString() + " s";
  }

  /** Makes a thread that does not keep the JVM alive. */
  public static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "schemarun-remote");
    thread.setDaemon(true);
    return thread;
  }

  /** Waits until the task has ended, in whatever way, or the time is up. */
  public static void forAtMost(Future<?> task, Duration time) {
    try {
      task.get(time.toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException | TimeoutException ignored) {
      // The caller asks the task for its outcome, if it wants that.
    } catch (InterruptedException e) {
      throw interrupted();
    }
  }

  /** Waits for the task, and throws what it threw. */
  public static <T> T resultOf(Future<T> task) {
    try {
      return task.get();
    } catch (InterruptedException e) {
      throw interrupted();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e);
    }
  }
}
