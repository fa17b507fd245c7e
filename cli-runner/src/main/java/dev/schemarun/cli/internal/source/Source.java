package dev.schemarun.cli.internal.source;

import java.net.URI;
import java.net.URISyntaxException;
import tools.jackson.databind.JsonNode;

/**
 * Where some procedures come from.
 *
 * @param location the value of the kind's flag, as a script would pass it from any folder
 * @param group the name under which its procedures stand; empty for none
 * @param options values for the kind's options, such as those that a launcher holds
 */
public record Source(SourceKind kind, String location, String group, JsonNode options) {
  Source inGroup(String name) {
    return new Source(kind, location, name, options);
  }

  boolean isOnTheWeb() {
    return isUrl(location);
  }

  /** The location as a URL. Java's own message for a malformed one would quote it, with any key. */
  URI url() {
    try {
      return new URI(location);
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException(
          kind.spelling() + ": the URL is not valid: " + e.getReason());
    }
  }

  static boolean isUrl(String text) {
    return text.regionMatches(true, 0, "http://", 0, 7)
        || text.regionMatches(true, 0, "https://", 0, 8);
  }
}
