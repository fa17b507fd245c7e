package dev.schemarun.remote.internal.http;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Unpacks a body of one or more gzip members. Java's own stream takes a pause or a broken
 * connection between two members for the end. It also leaves the end of the body unread, so that
 * the connection cannot be used again.
 */
final class GzipBody extends GZIPInputStream {
  private static final int BYTES_OF_TRAILER = 8;

  private final Packed packed;
  private long readAtLastFill;

  private GzipBody(Packed packed) throws IOException {
    super(packed, 8 << 10);
    this.packed = packed;
  }

  static InputStream of(InputStream raw) throws IOException {
    Packed packed = new Packed(raw);
    return packed.available() == 0 ? InputStream.nullInputStream() : new GzipBody(packed);
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    int count = super.read(bytes, offset, length);
    if (count < 0 && packed.failure != null) {
      throw packed.failure;
    }
    // Java drops a next member whose header is damaged, after it has taken those bytes.
    if (count < 0
        && (packed.available() > 0
            || inf.getRemaining() + packed.count - readAtLastFill != BYTES_OF_TRAILER)) {
      throw new IOException("something that is not gzip follows the gzip data");
    }
    return count;
  }

  @Override
  protected void fill() throws IOException {
    super.fill();
    readAtLastFill = packed.count;
  }

  /** The packed bytes. It remembers a failure, and waits to learn whether more are available. */
  private static final class Packed extends PushbackInputStream {
    private @Nullable IOException failure;
    private boolean hasEnded;
    private long count;

    Packed(InputStream raw) {
      super(raw);
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      try {
        int more = hasEnded ? -1 : super.read(bytes, offset, length);
        hasEnded = more < 0;
        count += Math.max(0, more);
        return more;
      } catch (IOException e) {
        failure = e;
        throw e;
      }
    }

    @Override
    public int available() throws IOException {
      int next = read();
      if (next >= 0) {
        unread(next);
        count--;
      }
      return next < 0 ? 0 : 1;
    }
  }
}
