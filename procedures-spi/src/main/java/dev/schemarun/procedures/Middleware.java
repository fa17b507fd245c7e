package dev.schemarun.procedures;

import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Work around a handler. It runs after validation, the outermost router's first. */
@FunctionalInterface
public interface Middleware {
  /**
   * Throws to refuse the call; else returns anything that a {@link Handler} may, or a {@link
   * Result}.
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
