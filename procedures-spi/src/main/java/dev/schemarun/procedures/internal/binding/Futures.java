package dev.schemarun.procedures.internal.binding;

import static java.util.Objects.requireNonNullElse;

import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Waits for results that are still to come. */
public final class Futures {
  private Futures() {}

  /**
   * The value of a future or stage, whose failure is thrown as its own; anything else as it is. An
   * interrupt cancels the future.
   */
  public static @Nullable Object await(@Nullable Object value) throws Exception {
    Future<?> future =
        value instanceof CompletionStage<?> stage
            ? stage.toCompletableFuture()
            : value instanceof Future<?> plain ? plain : null;
    if (future == null) {
      return value;
    }
    try {
      return await(future.get());
    } catch (InterruptedException e) {
      future.cancel(true);
      throw e;
    } catch (ExecutionException e) {
      throw e.getCause() instanceof Exception cause
          ? cause
          : Misfit.unchecked(requireNonNullElse(e.getCause(), e));
    }
  }

  static @Nullable Object awaitUnchecked(Object value) {
    try {
      return await(value);
    } catch (Exception e) {
      if (e instanceof InterruptedException) {
        Thread.currentThread().interrupt();
      }
      throw Misfit.unchecked(e);
    }
  }
}
