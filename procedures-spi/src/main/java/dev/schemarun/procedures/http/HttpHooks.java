package dev.schemarun.procedures.http;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ProcedureException;

/**
 * Takes part in each tRPC, REST and MCP request, and in each call on a WebSocket. Called from
 * several threads at once.
 */
public interface HttpHooks {
  /** The context for the request's calls. Throw a {@link ProcedureException} to refuse them all. */
  default Context context(Request request, Context context) {
    return context;
  }

  /** May change the status and headers. For a streamed response, this is before the first item. */
  default void onResponse(Request request, Context context, ResponseHead head) {}

  /**
   * Is told of each failure, as it was thrown. The procedure's name is empty if the request failed
   * as a whole.
   */
  default void onError(Request request, String procedure, Throwable failure) {}

  /**
   * Called once the request's calls have ended, however they ended, if {@link #context} returned.
   * It runs on the same thread as that method, and several hooks are torn down in reverse order.
   */
  default void teardown(Request request, Context context) {}
}
