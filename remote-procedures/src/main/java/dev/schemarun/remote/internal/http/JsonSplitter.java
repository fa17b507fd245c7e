package dev.schemarun.remote.internal.http;

import dev.schemarun.schema.internal.support.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;

/**
 * Cuts bytes in UTF-8 into JSON values, by counting brackets, so that each can be parsed as soon as
 * it is whole.
 */
public final class JsonSplitter {
  /** Besides white space, RFC 7464's record separator may stand between two values. */
  private static final String BETWEEN = " \t\r\n\u001e";

  private final InputStream in;
  private final byte[] buffer = new byte[16 << 10];
  private int start;
  private int end;

  public JsonSplitter(InputStream in) {
    this.in = in;
  }

  /**
   * The next value's bytes, which may be malformed or cut short; none at the end. It stops one byte
   * past the limit.
   */
  public byte[] next() throws IOException {
    while (hasMore() && BETWEEN.indexOf(buffer[start]) >= 0) {
      start++;
    }
    ByteArrayOutputStream value = new ByteArrayOutputStream();
    int depth = 0;
    boolean isInString = false;
    boolean isEscaped = false;
    boolean isWhole = false;
    while (!isWhole && value.size() <= Json.MOST_BYTES && hasMore()) {
      int from = start;
      while (!isWhole && start < end) {
        byte next = buffer[start++];
        if (isInString) {
          isInString = isEscaped || next != '"';
          isEscaped = !isEscaped && next == '\\';
          isWhole = !isInString && depth == 0;
        } else if (next == '"') {
          isInString = true;
        } else if (next == '{' || next == '[') {
          depth++;
        } else if (next == '}' || next == ']') {
          isWhole = --depth <= 0;
        } else {
          isWhole = depth == 0 && BETWEEN.indexOf(next) >= 0;
        }
      }
      value.write(buffer, from, start - from);
    }
    return value.toByteArray();
  }

  private boolean hasMore() throws IOException {
    if (start == end) {
      start = 0;
      end = in.read(buffer);
    }
    return start < end;
  }
}
