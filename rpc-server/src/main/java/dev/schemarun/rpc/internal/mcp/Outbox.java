package dev.schemarun.rpc.internal.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemarun.rpc.internal.exchange.Payload;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.atomic.AtomicBoolean;
import tools.jackson.databind.JsonNode;

/** Messages on their way to the client, a line each. Several may go out in one write. */
final class Outbox {
  private final OutputStream out;
  private final AtomicBoolean hasUnsent = new AtomicBoolean();
  private volatile boolean isBroken;

  Outbox(OutputStream out) {
    this.out = new BufferedOutputStream(out);
  }

  void add(JsonNode message) {
    byte[] line = (Payload.text(message) + "\n").getBytes(UTF_8);
    synchronized (out) {
      try {
        out.write(line);
        hasUnsent.set(true);
      } catch (IOException e) {
        isBroken = true;
      }
    }
  }

  /**
   * True if the caller must now {@link #send}. Never waits, though the client has stopped reading.
   */
  boolean claimUnsent() {
    return hasUnsent.getAndSet(false);
  }

  void send() {
    synchronized (out) {
      try {
        hasUnsent.set(false);
        out.flush();
      } catch (IOException e) {
        isBroken = true;
      }
    }
  }

  boolean isBroken() {
    return isBroken;
  }
}
