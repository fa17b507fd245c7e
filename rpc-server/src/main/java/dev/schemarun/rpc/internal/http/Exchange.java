package dev.schemarun.rpc.internal.http;

import dev.schemarun.rpc.internal.call.CallScope;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** One request and the means to answer it. This is all that the protocols know of a server. */
public interface Exchange {
  RequestHead head();

  InputStream body() throws IOException;

  void send(int status, Map<String, List<String>> headers, byte[] body) throws IOException;

  /** Sends the head, and returns a body that reaches the client at each flush. */
  OutputStream open(int status, Map<String, List<String>> headers) throws IOException;

  /**
   * Completes the response now, if the server can. It is called when this thread must go on waiting
   * for a call that has passed its time limit.
   */
  default void finish() throws IOException {}

  /** Whether a gateway passes it on, which answers only to its own names and cannot stream. */
  default boolean isBehindGateway() {
    return false;
  }

  /**
   * Has the calls cancelled if the client leaves before it is answered, where the server can tell.
   */
  default void watch(CallScope calls) {}

  /** Turns the connection into a WebSocket, or returns false if this server cannot. */
  default boolean upgrade(Function<MessageSocket, MessageSocket.Listener> opener) {
    return false;
  }
}
