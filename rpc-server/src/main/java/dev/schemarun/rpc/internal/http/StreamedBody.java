package dev.schemarun.rpc.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemarun.rpc.internal.call.CallScope;
import java.io.IOException;
import java.io.OutputStream;

/** A response that is written bit by bit, from several threads, to a client who may have left. */
public final class StreamedBody {
  private final OutputStream out;
  private final CallScope calls;
  private boolean isBroken;

  /** Sends the head. */
  public StreamedBody(RequestScope scope, String type) throws IOException {
    this.out = scope.open(type);
    this.calls = scope.calls();
  }

  /** Sends the text at once, unless the client has left, which cancels its calls. */
  public synchronized void write(String text) {
    try {
      if (!isBroken) {
        out.write(text.getBytes(UTF_8));
        out.flush();
      }
    } catch (IOException e) {
      isBroken = true;
    }
    if (isBroken) {
      calls.cancel();
    }
  }
}
