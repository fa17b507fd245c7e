package dev.schemarun.remote.internal.mcp;

import dev.schemarun.remote.internal.options.Credentials;
import java.util.Map;
import tools.jackson.databind.node.ObjectNode;

/**
 * Carries messages to one server, and puts whatever comes back into an {@link Inbox}. Safe for many
 * threads.
 */
interface Transport extends AutoCloseable {

  /**
   * Sends a message. It may block for as long as the server likes, so call it on a thread of its
   * own, and interrupt that to give up. Only HTTP uses the headers and the credentials.
   */
  void send(ObjectNode message, Map<String, String> headers, Credentials credentials);

  /** Whether the server has ended, or has ended this session. */
  boolean hasEnded();

  /**
   * What the server has lately logged, as the end of an error message; empty if there is nothing.
   */
  String lastWords();

  @Override
  void close();
}
