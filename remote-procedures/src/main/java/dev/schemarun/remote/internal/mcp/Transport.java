package dev.schemarun.remote.internal.mcp;

import dev.schemarun.remote.internal.options.Credentials;
import java.util.Map;
import java.util.concurrent.Future;
import tools.jackson.databind.node.ObjectNode;

/**
 * Carries messages to one server, and puts whatever comes back into an {@link Inbox}. Safe for many
 * threads.
 */
interface Transport extends AutoCloseable {

  /**
   * Begins to send a message, and does not wait. If that fails, so does the request in the inbox.
   * Only HTTP uses the headers and the credentials.
   */
  Future<?> send(ObjectNode message, Map<String, String> headers, Credentials credentials);

  /** Gives up a request. Returns true if the server will never get any of it. */
  boolean withdraw(Future<?> sending);

  /** Whether the server has ended, or has ended this session. */
  boolean hasEnded();

  /**
   * What the server has lately logged, as the end of an error message; empty if there is nothing.
   */
  String lastWords();

  @Override
  void close();
}
