package dev.schemarun.rpc.internal.jetty;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;

/**
 * A request's body. If the request is refused before its body has been read, the rest is read and
 * dropped afterwards. Closing the connection while the client is still sending would make it lose
 * the answer.
 */
final class JettyBody extends InputStream {
  private static final long MOST_DISCARDED = 64L << 20;
  private static final Duration TIME_TO_DISCARD = Duration.ofSeconds(10);

  private final Request request;
  private @Nullable InputStream in;
  private volatile boolean isRead;
  private boolean hasFailed;
  private long discarded;

  JettyBody(Request request) {
    this.request = request;
    this.isRead = request.getLength() <= 0 && !request.getHeaders().contains("Transfer-Encoding");
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    in = in == null ? Content.Source.asInputStream(request) : in;
    hasFailed = true;
    int count = length == 0 ? 0 : in.read(bytes, offset, length);
    hasFailed = false;
    isRead = isRead || count < 0;
    return count;
  }

  boolean isRead() {
    return isRead;
  }

  /**
   * Whether the connection must be closed after this request, because the unread rest of the body
   * may never come or may be too large to drop.
   */
  boolean endsConnection() {
    return !isRead
        && (isAbandoned() || request.getLength() < 0 || request.getLength() > MOST_DISCARDED);
  }

  /** Reads and drops the rest of the body, without holding a thread while it waits. */
  void discardRest(Callback done) {
    try {
      if (isRead || isAbandoned()) {
        done.succeeded();
      } else {
        // Skipping what is buffered makes Jetty release a buffer that was only partly read.
        if (in != null) {
          in.skipNBytes(in.available());
        }
        discard(done, System.nanoTime() + TIME_TO_DISCARD.toNanos());
      }
    } catch (IOException e) {
      done.failed(e);
    }
  }

  private void discard(Callback done, long deadline) {
    for (Content.Chunk chunk = request.read(); chunk != null; chunk = request.read()) {
      discarded += chunk.remaining();
      boolean isOver = chunk.isLast() || Content.Chunk.isFailure(chunk);
      chunk.release();
      if (isOver || discarded > MOST_DISCARDED || System.nanoTime() - deadline > 0) {
        done.succeeded();
        return;
      }
    }
    request.demand(() -> discard(done, deadline));
  }

  /**
   * Whether the rest of the body will not come: a read has failed, or the client sent "Expect:
   * 100-continue" and was never told to go on.
   */
  private boolean isAbandoned() {
    return hasFailed || (in == null && request.getHeaders().contains("Expect"));
  }
}
