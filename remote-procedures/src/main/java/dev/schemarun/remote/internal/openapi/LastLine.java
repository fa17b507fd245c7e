package dev.schemarun.remote.internal.openapi;

import dev.schemarun.remote.internal.http.JsonSplitter;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.support.Json;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Passes lines of JSON on, and remembers what has come since the last line feed. */
final class LastLine extends FilterOutputStream {
  private final ByteArrayOutputStream line = new ByteArrayOutputStream();

  LastLine(OutputStream out) {
    super(out);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    out.write(bytes, offset, length);
    int start = offset + length;
    while (start > offset && bytes[start - 1] != '\n') {
      start--;
    }
    if (start > offset) {
      line.reset();
    }
    if (line.size() <= Json.MOST_BYTES) {
      line.write(bytes, start, offset + length - start);
    }
  }

  /** Whether the last line has no line feed, and holds anything but whole JSON values. */
  boolean isCut() throws IOException {
    JsonSplitter values = new JsonSplitter(new ByteArrayInputStream(line.toByteArray()));
    try {
      for (byte[] value = values.next(); value.length > 0; value = values.next()) {
        Json.readAsSent(Json.text(value));
      }
      return false;
    } catch (UnreadableException e) {
      return true;
    }
  }
}
