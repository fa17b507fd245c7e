package dev.schemarun.procedures;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * For hosts: the {@link Resource}s that are open. A host puts one of these in its calls' context,
 * and closes it after the last call. Safe for many threads.
 */
public final class Resources implements AutoCloseable {
  private final Map<Resource<?>, Open> open = new ConcurrentHashMap<>();
  private final Deque<Open> inOrder = new ConcurrentLinkedDeque<>();
  private boolean isClosed;

  /** Starts with no resource open. */
  public Resources() {}

  /**
   * Closes them, the last to be opened first, however long that takes. If any fail, all are tried
   * and the first failure is thrown.
   */
  @Override
  public void close() {
    closeAll(null);
  }

  /**
   * Closes them as {@link #close()} does, but gives each only so much time, even if another thread
   * is already closing it. One that takes longer counts as a failure, and is left to go on in the
   * background. Use this when the process has been told to stop.
   */
  public void close(Duration timeForEach) {
    closeAll(requireNonNull(timeForEach, "timeForEach"));
  }

  /**
   * Returns the resource, and opens it if need be. While it opens, only calls that want the same
   * resource wait.
   */
  @SuppressWarnings(
      "unchecked") // The value was stored under this resource, so it has the resource's type.
  <T> T get(Resource<T> resource, Context context) throws Exception {
    synchronized (resource) {
      Open known = open.get(resource);
      if (known == null) {
        known =
            new Open(requireNonNull(resource.opener.open(context), "a resource opened as null"));
        if (!keep(resource, known)) {
          known.closeUnderLoader();
          throw new ProcedureException(ErrorCode.SERVICE_UNAVAILABLE, "the program is ending");
        }
      }
      return (T) known.value;
    }
  }

  private synchronized boolean keep(Resource<?> resource, Open opened) {
    if (!isClosed) {
      open.put(resource, opened);
      inOrder.push(opened);
    }
    return !isClosed;
  }

  private void closeAll(@Nullable Duration limit) {
    synchronized (this) {
      isClosed = true;
      open.clear();
    }
    RuntimeException failure = null;
    // An interrupt left over from the calls could cut short a resource's last write, so it is
    // cleared until all are closed.
    boolean wasInterrupted = !inOrder.isEmpty() && Thread.interrupted();
    for (Open each : inOrder.toArray(new Open[0])) {
      Throwable cause = each.close(limit);
      wasInterrupted |= Thread.interrupted();
      // Of two threads that close at once, only one reports a failure.
      if (inOrder.remove(each) && cause != null) {
        if (failure == null) {
          failure =
              new IllegalStateException(
                  "a resource could not be closed: "
                      + requireNonNullElse(cause.getMessage(), cause),
                  cause);
        } else {
          failure.addSuppressed(cause);
        }
      }
    }
    if (wasInterrupted) {
      Thread.currentThread().interrupt();
    }
    if (failure != null) {
      throw failure;
    }
  }

  /** An open resource. It is closed only once, under the class loader that opened it. */
  private static final class Open {
    private final Object value;
    private final @Nullable ClassLoader loader = Thread.currentThread().getContextClassLoader();
    private final FutureTask<Void> closing = new FutureTask<>(this::closeUnderLoader);

    Open(Object value) {
      this.value = value;
    }

    /** Returns what went wrong, if anything did. */
    @Nullable Throwable close(@Nullable Duration limit) {
      try {
        if (limit == null) {
          closing.run();
          closing.get();
        } else {
          Thread thread = new Thread(closing, "schemarun-close");
          thread.setDaemon(true);
          thread.start();
          closing.get(limit.toNanos(), TimeUnit.NANOSECONDS);
        }
        return null;
      } catch (ExecutionException e) {
        return e.getCause();
      } catch (TimeoutException e) {
        return new TimeoutException(
            "it took more than " + requireNonNull(limit).toSeconds() + " s");
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        return e;
      }
    }

    private @Nullable Void closeUnderLoader() throws Exception {
      ClassLoader own = Thread.currentThread().getContextClassLoader();
      Thread.currentThread().setContextClassLoader(loader);
      try {
        if (value instanceof AutoCloseable closeable) {
          closeable.close();
        }
        return null;
      } finally {
        Thread.currentThread().setContextClassLoader(own);
      }
    }
  }
}
