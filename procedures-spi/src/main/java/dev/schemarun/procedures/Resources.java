package dev.schemarun.procedures;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Resource}s that are open. A face puts one in its calls' context, and closes it after
 * the last. Safe for many threads.
 */
public final class Resources implements AutoCloseable {
  private final Map<Resource<?>, Open> open = new ConcurrentHashMap<>();
  private final Deque<Open> inOrder = new ArrayDeque<>();
  private boolean isClosed;

  private record Open(AutoCloseable value, @Nullable ClassLoader loader) {}

  /** None is open yet. */
  public Resources() {}

  /**
   * Closes them, the last to be opened first. If any fail, all are tried and the first failure is
   * thrown.
   */
  @Override
  public synchronized void close() {
    isClosed = true;
    open.clear();
    RuntimeException failure = null;
    ClassLoader own = Thread.currentThread().getContextClassLoader();
    // The interrupt that ended the calls would cut short a flush.
    boolean wasInterrupted = !inOrder.isEmpty() && Thread.interrupted();
    while (!inOrder.isEmpty()) {
      Open last = inOrder.pop();
      Thread.currentThread().setContextClassLoader(last.loader);
      try {
        last.value.close();
      } catch (Exception e) {
        if (failure == null) {
          failure =
              new IllegalStateException("a resource could not be closed: " + e.getMessage(), e);
        } else {
          failure.addSuppressed(e);
        }
      }
    }
    Thread.currentThread().setContextClassLoader(own);
    if (wasInterrupted) {
      Thread.currentThread().interrupt();
    }
    if (failure != null) {
      throw failure;
    }
  }

  /** Only those who want the same resource wait while it opens. */
  @SuppressWarnings("unchecked") // It is stored under the resource that opened it.
  <T extends AutoCloseable> T get(Resource<T> resource, Context context) throws Exception {
    synchronized (resource) {
      Open known = open.get(resource);
      if (known == null) {
        known =
            new Open(
                requireNonNull(resource.opener.open(context), "a resource opened as null"),
                Thread.currentThread().getContextClassLoader());
        if (!keep(resource, known)) {
          known.value.close();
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
}
