package dev.schemarun.remote.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * One server-sent event. A part that the server did not give is empty.
 *
 * @param retry the milliseconds that a client should wait before it reconnects
 */
public record ServerEvent(String name, String data, String id, String retry) {
  private static final int MOST_BYTES = 16 << 20;

  /** Reads the next event; empty at the end of the stream. The stream must support mark. */
  static Optional<ServerEvent> next(InputStream in) throws IOException {
    Map<String, String> fields = new HashMap<>();
    StringJoiner data = new StringJoiner("\n");
    for (String line = lineOf(in, MOST_BYTES);
        line != null;
        line = lineOf(in, MOST_BYTES - data.length())) {
      String[] field = line.replaceFirst("^\uFEFF", "").split(": ?", 2);
      String value = field.length > 1 ? field[1] : "";
      if (line.isEmpty()) {
        return Optional.of(
            new ServerEvent(
                fields.getOrDefault("event", ""),
                data.toString(),
                fields.getOrDefault("id", ""),
                fields.getOrDefault("retry", "")));
      } else if (field[0].equals("data")) {
        data.add(value);
      } else if (List.of("event", "id", "retry").contains(field[0])) {
        fields.put(field[0], value);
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
