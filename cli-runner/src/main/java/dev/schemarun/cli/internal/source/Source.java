package dev.schemarun.cli.internal.source;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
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

  // A record's own equals and hashCode are linked at their first use, which costs a call 30 ms.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Source that
        && kind.equals(that.kind)
        && location.equals(that.location)
        && group.equals(that.group)
        && options.equals(that.options);
  }

  @Override
  public int hashCode() {
    return Objects.hash(location, group);
  }
}
