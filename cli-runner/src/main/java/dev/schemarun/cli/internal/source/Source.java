package dev.schemarun.cli.internal.source;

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

  static boolean isUrl(String text) {
    return text.regionMatches(true, 0, "http://", 0, 7)
        || text.regionMatches(true, 0, "https://", 0, 8);
  }
}
