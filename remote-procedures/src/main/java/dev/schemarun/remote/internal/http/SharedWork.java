package dev.schemarun.remote.internal.http;

import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Work that several calls may need at once, such as starting a server. The first does it, and the
 * others get the same outcome, so that none waits for the attempts of all before it. Safe for many
 * threads.
 */
public final class SharedWork<T> {
  private final AtomicReference<@Nullable FutureTask<T>> running = new AtomicReference<>();

  public T run(Supplier<T> work) {
    while (true) {
      FutureTask<T> own = new FutureTask<>(work::get);
      FutureTask<T> other = running.compareAndExchange(null, own);
      if (other == null) {
        own.run();
        running.set(null);
      }
      try {
        return Waiting.resultOf(other == null ? own : other);
      } catch (CancellationException e) {
        // If only the call that did the work was interrupted, this one tries for itself.
        if (other == null || Thread.currentThread().isInterrupted()) {
          throw e;
        }
      }
    }
  }
}
