package dev.schemarun.rpc.internal.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;

/** A response that is written bit by bit, from several threads, to a client who may have left. */
public final class StreamedBody {
  private final OutputStream out;
  private volatile boolean isBroken;

  public StreamedBody(OutputStream out) {
    this.out = out;
  }

  /** Sends the text at once, unless the client has left. */
  public synchronized void write(String text) {
    try {
      if (!isBroken) {
        out.write(text.getBytes(UTF_8));
        out.flush();
      }
    } catch (IOException e) {
      isBroken = true;
    }
  }

  public boolean isBroken() {
    return isBroken;
  }
}
