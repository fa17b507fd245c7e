package dev.schemarun.remote.internal.http;

import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.LineReader;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One server-sent event. A part that the server did not give is empty.
 *
 * @param hasData whether it had a line of data, even an empty one
 * @param retry the milliseconds that a client should wait before it reconnects
 */
public record ServerEvent(String name, String data, boolean hasData, String id, String retry) {
  /** Reads the next event; empty at the end of the stream. */
  static Optional<ServerEvent> next(LineReader lines) throws IOException {
    Map<String, String> fields = new HashMap<>();
    StringBuilder data = new StringBuilder();
    for (String line = lineOf(lines, data); line != null; line = lineOf(lines, data)) {
      String[] field = line.split(": ?", 2);
      String value = field.length > 1 ? field[1] : "";
      if (line.isEmpty()) {
        return Optional.of(
            new ServerEvent(
                fields.getOrDefault("event", ""),
                data.substring(0, Math.max(0, data.length() - 1)),
                !data.isEmpty(),
                fields.getOrDefault("id", ""),
                fields.getOrDefault("retry", "")));
      } else if (field[0].equals("data")) {
        data.append(value).append('\n');
      } else if (List.of("event", "id", "retry").contains(field[0])) {
        fields.put(field[0], value);
      }
    }
    if (!data.isEmpty() || fields.containsKey("event")) {
      throw new IOException("the stream ended in the middle of an event");
    }
    return Optional.empty();
  }

  /** Reads the next line of an event that has this data so far; null at the end of the stream. */
  private static @Nullable String lineOf(LineReader lines, StringBuilder data) throws IOException {
    if (data.length() > Json.MOST_BYTES) {
      throw new IOException(
          "an event is larger than the limit of " + (Json.MOST_BYTES >> 20) + " MiB");
    }
    try {
      return lines.next();
    } catch (UnreadableException e) {
      throw new IOException("an event is " + e.reason(), e);
    }
  }
}
