package dev.schemarun.procedures;

import org.jspecify.annotations.Nullable;

/**
 * A {@link Handler} whose input and result the compiler checks.
 *
 * @param <I> the input
 * @param <O> the result
 */
@FunctionalInterface
public interface TypedHandler<I, O extends @Nullable Object> {
  /** Runs as {@link Handler#handle} does. */
  O handle(I input, Context context) throws Exception;
}
