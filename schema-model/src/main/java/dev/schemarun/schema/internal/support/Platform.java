package dev.schemarun.schema.internal.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemarun.schema.UnreadableException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** What differs between operating systems: how files are named, and how a word is quoted. */
public final class Platform {
  private Platform() {}

  public static boolean isWindows() {
    return System.getProperty("os.name", "").startsWith("Windows");
  }

  /** The file of that name, even where the locale has no spelling for it. */
  public static Path path(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      if (isWindows() || name.indexOf('\0') >= 0) {
        throw new UnreadableException(Wording.quote(name) + " cannot be the name of a file");
      }
      // The locale cannot encode this name. The percent escapes of a file URI reach the system as
      // raw bytes, so use those.
      String folder = name.startsWith("/") ? "" : Path.of("").toUri().getRawPath();
      String escaped = URLEncoder.encode(name, UTF_8).replace("+", "%20").replace("%2F", "/");
      return Path.of(URI.create("file://" + folder + escaped));
    }
  }

  /** The word in single quotes, within which a POSIX shell expands nothing. */
  public static String quoteForSh(String word) {
    return "'" + word.replace("'", "'\\''") + "'";
  }

  /**
   * The word in double quotes. Its own quotes are doubled and not escaped, so that cmd and the
   * program agree on what is within quotes.
   */
  public static String quoteForCmd(String word) {
    return "\""
        + word.replaceAll("(\\\\*)\"", "$1$1\"\"").replaceFirst("(\\\\+)\\z", "$1$1")
        + "\"";
  }
}
