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
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a stream line by line. It never blocks for more input while a whole line is in its buffer,
 * so a caller can send a line and wait for its answer.
 */
public final class LineReader {
  private static final int USUAL_SIZE = 64 * 1024;
  private static final int BYTES_OF_EACH_END = 1_024;

  private final InputStream in;
  private final boolean endsAtReturn;
  private byte[] buffer = new byte[USUAL_SIZE];
  private int start;
  private int end;
  private long number;
  private @Nullable Charset charset;
  private boolean isAfterReturn;
  private String refusedStart = "";
  private String refusedEnd = "";

  /** A line ends at a line feed. */
  public LineReader(InputStream in) {
    this(in, false);
  }

  /** If asked, a line also ends at a carriage return, with or without a line feed after it. */
  public LineReader(InputStream in, boolean endsAtReturn) {
    this.in = in;
    this.endsAtReturn = endsAtReturn;
  }

  /** The number of the line that was last returned or refused. */
  public long number() {
    return number;
  }

  /**
   * The start and the end of the line that was last refused, as far as they can be decoded. They
   * may overlap. If the line was refused only for its encoding, the start is the whole line.
   */
  public List<String> endsOfRefused() {
    return List.of(refusedStart, refusedEnd);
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
    UnreadableException refusal = null;
    int length = 0;
    boolean ended = false;
    while (!ended) {
      int at = start + length;
      if (at + width > end) {
        if (end - start == buffer.length && (refusal != null || !grow())) {
          // The line is skipped, but for its start and its last bytes.
          refusal = refusal != null ? refusal : refuse(length, tooLong(length));
          start = at - BYTES_OF_EACH_END;
          length = BYTES_OF_EACH_END;
        }
        if (!fill()) {
          length = end - start;
          break;
        }
        continue;
      }
      int next = width == 1 || buffer[at + 1 - low] == 0 ? buffer[at + low] : -1;
      if (next == '\n' && isAfterReturn) {
        start += width;
      } else if (next == '\n' || (next == '\r' && endsAtReturn)) {
        ended = true;
      } else {
        length += width;
      }
      isAfterReturn = ended && next == '\r';
    }
    if (!ended && length == 0) {
      return null;
    }
    try {
      return decode(length, refusal);
    } finally {
      start += ended ? length + width : length;
      number++;
    }
  }

  private String decode(int length, @Nullable UnreadableException skipped) throws IOException {
    UnreadableException refusal = skipped;
    if (refusal == null) {
      try {
        if (length > Limits.BYTES) {
          throw Limits.tooLarge();
        }
        // A byte-order mark may start any line, because files get joined with cat.
        return TextDecoder.withoutMark(TextDecoder.decode(buffer, start, length, charset()));
      } catch (UnreadableException e) {
        refusal = refuse(length, e);
        if (length <= Limits.BYTES) {
          refusedStart = new String(buffer, start, length, charset());
        }
      } catch (OutOfMemoryError e) {
        refusal = refuse(length, tooLong(length));
      }
    }
    int kept = Math.min(length, BYTES_OF_EACH_END);
    refusedEnd = new String(buffer, start + length - kept, kept, charset());
    throw refusal;
  }

  private UnreadableException refuse(int length, UnreadableException reason) throws IOException {
    refusedStart = new String(buffer, start, Math.min(length, BYTES_OF_EACH_END), charset());
    return reason;
  }

  private static UnreadableException tooLong(int length) {
    return length > Limits.BYTES ? Limits.tooLarge() : Limits.tooLargeForMemory();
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

  /**
   * Makes room for a longer line, unless it would be past the limit or there is no memory for it.
   */
  private boolean grow() {
    if (buffer.length > Limits.BYTES) {
      return false;
    }
    try {
      buffer =
          Arrays.copyOf(
              buffer, 2 * buffer.length < Limits.BYTES ? 2 * buffer.length : Limits.BYTES + 8);
      return true;
    } catch (OutOfMemoryError e) {
      return false;
    }
  }

  /** Reads more. The room that a long line took is given back once that line is over. */
  private boolean fill() throws IOException {
    if (start > 0) {
      byte[] old = buffer;
      buffer = old.length > USUAL_SIZE && end - start < USUAL_SIZE ? new byte[USUAL_SIZE] : old;
      System.arraycopy(old, start, buffer, 0, end - start);
      end -= start;
      start = 0;
    }
    int count = in.read(buffer, end, buffer.length - end);
    end += Math.max(count, 0);
    return count >= 0;
  }
}
