package dev.schemarun.rpc.internal.call;

import dev.schemarun.procedures.Context;
import java.io.IOException;
import tools.jackson.databind.JsonNode;

/**
 * How a protocol gets one call's input from its client. It is used only after the hooks and the
 * authenticator have accepted the caller.
 */
public interface CallInput {
  /** Does what needs the connection, such as reading a body. The time limit does not cover it. */
  default void receive() throws IOException {}

  /**
   * Decodes the input, which is a missing node if there is none. This may run on another thread.
   */
  JsonNode read();

  /** Adds what the protocol offers a handler, once the input has been read. */
  default Context addTo(Context context) {
    return context;
  }
}
