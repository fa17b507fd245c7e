package dev.schemarun.remote.internal.http;

import static java.util.Objects.requireNonNull;

import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.support.UserFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HexFormat;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One file in the user's cache folder. Whatever it holds can be had again, so a failure to change
 * it is ignored.
 */
public final class CacheFile {
  private final @Nullable Path path;

  /**
   * The file for a key, in the folder for that kind of file. The variables say where the cache is.
   * The file is named by the key's hash, so two keys may share one.
   */
  public CacheFile(Function<String, @Nullable String> variables, String kind, String key) {
    this.path = pathOf(variables, kind + "/" + HexFormat.of().toHexDigits(key.hashCode()));
  }

  public InputStream open() throws IOException {
    if (path == null) {
      throw new IOException("there is no cache folder");
    }
    return Files.newInputStream(path);
  }

  /** Replaces the file in one step, with one that only its owner can read. */
  public void write(byte[]... parts) {
    if (path == null) {
      return;
    }
    Path fresh = null;
    try {
      fresh =
          Files.createTempFile(
              Files.createDirectories(requireNonNull(path.getParent())), "new", "");
      try (OutputStream out = Files.newOutputStream(fresh)) {
        for (byte[] part : parts) {
          out.write(part);
        }
      }
      Files.move(fresh, path, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      // Everything works without a cache, only slower.
      delete(fresh);
    }
  }

  void delete() {
    delete(path);
  }

  private static void delete(@Nullable Path file) {
    try {
      if (file != null) {
        Files.deleteIfExists(file);
      }
    } catch (IOException ignored) {
      // A copy is checked before it is used.
    }
  }

  private static @Nullable Path pathOf(Function<String, @Nullable String> variables, String name) {
    try {
      return new UserFiles(variables).cache(name).orElse(null);
    } catch (UnreadableException e) {
      return null;
    }
  }
}
