package dev.schemarun.cli.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.Platform;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Text that the JVM took from the system. Under the C locale it turns every byte outside ASCII into
 * a replacement character; Linux still has the real bytes.
 */
public final class NativeText implements Function<String, @Nullable String> {
  private static final char LOST = '\uFFFD';

  /**
   * The words as they were typed. If that cannot be known, it throws {@link UnreadableException}
   * where characters are certainly lost, and warns where they may be.
   */
  public static List<String> arguments(
      List<String> decoded, boolean isLaunched, Consumer<String> warnings) {
    List<String> words =
        new ArrayList<>(
            Platform.isWindows() ? WindowsArguments.of(decoded, isLaunched, warnings) : decoded);
    List<byte[]> raw = null;
    for (int i = 0; i < words.size(); i++) {
      if (words.get(i).indexOf(LOST) >= 0) {
        raw = raw == null ? entries(Descriptors.PROC + "/cmdline") : raw;
        int index = raw.size() - words.size() + i;
        words.set(
            i, recover(words.get(i), index < 0 ? null : raw.get(index), "argument " + (i + 1)));
      }
    }
    return words;
  }

  /** The environment variable as it was set. */
  @Override
  public @Nullable String apply(String name) {
    String value = System.getenv(name);
    if (value == null || value.indexOf(LOST) < 0) {
      return value;
    }
    String start = name + "=";
    byte[] raw =
        entries(Descriptors.PROC + "/environ").stream()
            .filter(entry -> new String(entry, UTF_8).startsWith(start))
            .findFirst()
            .orElse(null);
    return recover(start + value, raw, name).substring(start.length());
  }

  private static String recover(String decoded, byte @Nullable [] raw, String what) {
    String encoding = System.getProperty("sun.jnu.encoding", "UTF-8");
    if (raw == null || !new String(raw, Charset.forName(encoding)).equals(decoded)) {
      throw new UnreadableException(
          what
              + " lost characters when Java read it as "
              + encoding
              + "; use a UTF-8 locale such as LC_ALL=C.UTF-8, or --input-file");
    }
    try {
      return Json.utf8(raw);
    } catch (UnreadableException e) {
      throw new UnreadableException(what + " is not valid UTF-8");
    }
  }

  private static List<byte[]> entries(String file) {
    try {
      byte[] bytes = Files.readAllBytes(Path.of(file));
      List<byte[]> entries = new ArrayList<>();
      for (int start = 0, end = 0; end < bytes.length; end++) {
        if (bytes[end] == 0) {
          entries.add(Arrays.copyOfRange(bytes, start, end));
          start = end + 1;
        }
      }
      return List.copyOf(entries);
    } catch (IOException e) {
      return List.of();
    }
  }
}
