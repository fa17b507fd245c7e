package dev.schemarun.procedures;

import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Code that runs around a handler, after the input has been validated. The outermost router's
 * middleware runs first.
 *
 * <pre>{@code
 * router.use(call -> {
 *   try (Database database = Database.open()) {
 *     return call.proceed(call.context().with(Database.class, database));
 *   }
 * });
 * }</pre>
 */
@FunctionalInterface
public interface Middleware {
  /**
   * Usually calls {@link Call#proceed} and returns its {@link Result}. It may also return anything
   * that a {@link Handler} may, or throw to refuse the call.
   */
  @Nullable Object around(Call call) throws Exception;

  /** One call on its way to the handler. Authors use it and do not implement it. */
  interface Call {
    /** The procedure's full dotted name. */
    String name();

    /** The validated input. */
    JsonNode input();

    /** The context as the face and earlier middleware left it. */
    Context context();

    /** Runs the remaining middleware and the handler with the given context. */
    Result proceed(Context context) throws Exception;

    /** Runs the remaining middleware and the handler with the context unchanged. */
    default Result proceed() throws Exception {
      return proceed(context());
    }
  }
}
