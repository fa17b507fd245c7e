package dev.schemarun.remote.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * One server-sent event.
 *
 * @param name empty if the server gave it none
 */
public record ServerEvent(String name, String data) {
  private static final int MOST_BYTES = 16 << 20;

  /**
   * Reads up to the next event that has data; empty at the end of the stream. The stream must
   * support mark.
   */
  static Optional<ServerEvent> next(InputStream in) throws IOException {
    String name = "";
    StringJoiner data = new StringJoiner("\n");
    for (String line = lineOf(in, MOST_BYTES);
        line != null;
        line = lineOf(in, MOST_BYTES - data.length())) {
      String[] field = line.replaceFirst("^\uFEFF", "").split(": ?", 2);
      String value = field.length > 1 ? field[1] : "";
      if (line.isEmpty() && data.length() > 0) {
        return Optional.of(new ServerEvent(name, data.toString()));
      } else if (line.isEmpty()) {
        name = "";
        data = new StringJoiner("\n");
      } else if (field[0].equals("event")) {
        name = value;
      } else if (field[0].equals("data")) {
        data.add(value);
      }
    }
    if (data.length() > 0) {
      throw new IOException("the stream ended in the middle of an event");
    }
    return Optional.empty();
  }

  /** Reads a line that ends in LF, CR LF or CR; null at the end of the stream. */
  private static @Nullable String lineOf(InputStream in, int mostBytes) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    int next = in.read();
    for (; next >= 0 && next != '\n' && next != '\r'; next = in.read()) {
      line.write(next);
      if (line.size() > mostBytes) {
        throw new IOException(
            "an event is larger than the limit of " + (MOST_BYTES >> 20) + " MiB");
      }
    }
    in.mark(1);
    if (next == '\r' && in.read() != '\n') {
      in.reset();
    }
    try {
      return next < 0 && line.size() == 0
          ? null
          : UTF_8.newDecoder().decode(ByteBuffer.wrap(line.toByteArray())).toString();
    } catch (CharacterCodingException e) {
      throw new IOException("an event is not valid UTF-8", e);
    }
  }
}
