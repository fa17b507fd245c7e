package dev.schemarun.schema.internal.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.json.Limits;
import dev.schemarun.schema.internal.json.TextDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reads a stream line by line. It never blocks for more input while a whole line is in its buffer,
 * so a caller can send a line and wait for its answer.
 */
public final class LineReader {
  private final InputStream in;
  private byte[] buffer = new byte[64 * 1024];
  private int start;
  private int end;
  private long number;
  private @Nullable Charset charset;

  public LineReader(InputStream in) {
    this.in = in;
  }

  /** The number of the line that was last returned or refused. */
  public long number() {
    return number;
  }

  /**
   * The next line, or null at the end.
   *
   * @throws UnreadableException if this line is too long or badly encoded; reading can go on
   */
  public @Nullable String next() throws IOException {
    Charset encoding = charset();
    int width = encoding.equals(UTF_8) ? 1 : 2;
    int low = encoding.equals(StandardCharsets.UTF_16BE) ? 1 : 0;
    boolean tooLong = false;
    int length = 0;
    boolean ended = false;
    while (!ended) {
      int at = start + length;
      if (at + width > end) {
        if (length > Limits.BYTES) {
          tooLong = true;
          start = at;
          length = 0;
        }
        if (!fill()) {
          length = end - start;
          break;
        }
      } else if (buffer[at + low] == '\n' && (width == 1 || buffer[at + 1 - low] == 0)) {
        ended = true;
      } else {
        length += width;
      }
    }
    if (!ended && length == 0 && !tooLong) {
      return null;
    }
    int from = start;
    start += ended ? length + width : length;
    number++;
    if (tooLong || length > Limits.BYTES) {
      throw Limits.tooLarge();
    }
    // A byte-order mark may start any line, because files get joined with cat.
    return TextDecoder.withoutMark(TextDecoder.decode(buffer, from, length, encoding));
  }

  private Charset charset() throws IOException {
    if (charset == null) {
      boolean more = true;
      while (end < 2 && more) {
        more = fill();
      }
      charset = TextDecoder.charsetOf(buffer, end);
    }
    return charset;
  }

  private boolean fill() throws IOException {
    if (start > 0) {
      System.arraycopy(buffer, start, buffer, 0, end - start);
      end -= start;
      start = 0;
    }
    if (end == buffer.length) {
      buffer = Arrays.copyOf(buffer, Math.min(2 * end, Limits.BYTES + 8));
    }
    int count = in.read(buffer, end, buffer.length - end);
    end += Math.max(count, 0);
    return count >= 0;
  }
}
