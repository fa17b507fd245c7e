package dev.schemarun.remote.internal.schemas;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A value that is made at first use. If making it throws, the next use tries again. Safe for many
 * threads.
 */
public final class Lazy<T> {
  private final Supplier<T> maker;
  private @Nullable T value;

  public Lazy(Supplier<T> maker) {
    this.maker = maker;
  }

  public synchronized T get() {
    if (value == null) {
      value = maker.get();
    }
    return value;
  }
}
