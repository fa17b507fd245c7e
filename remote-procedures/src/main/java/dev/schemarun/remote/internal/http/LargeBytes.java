package dev.schemarun.remote.internal.http;

import dev.schemarun.schema.UnreadableException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Reads a stream of unknown length into one array, without ever holding two copies of a large one.
 */
public final class LargeBytes {
  /**
   * The size of the largest document. Only JSON can be this large, because YAML cannot be read in
   * parts.
   */
  public static final int MOST = 128 << 20;

  private static final int MOST_IN_MEMORY = 16 << 20;

  private LargeBytes() {}

  /** Throws {@link UnreadableException} if the stream has more than {@link #MOST} bytes. */
  public static byte[] read(InputStream in) throws IOException {
    byte[] start = in.readNBytes(MOST_IN_MEMORY);
    if (start.length < MOST_IN_MEMORY) {
      return start;
    }
    Path spool = Files.createTempFile("schemarun", "");
    try {
      try (OutputStream out = Files.newOutputStream(spool)) {
        long size = 0;
        for (int count = start.length;
            count > 0 && size <= MOST;
            count = in.readNBytes(start, 0, start.length)) {
          out.write(start, 0, count);
          size += count;
        }
      }
      return read(spool);
    } finally {
      Files.delete(spool);
    }
  }

  /** Throws {@link UnreadableException} if the file has more than {@link #MOST} bytes. */
  public static byte[] read(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      try (InputStream in = Files.newInputStream(file)) {
        return read(in);
      }
    }
    if (Files.size(file) > MOST) {
      throw new UnreadableException("larger than the limit of " + (MOST >> 20) + " MiB");
    }
    return Files.readAllBytes(file);
  }
}
