package dev.schemarun.remote.internal.http;

import static java.util.Objects.requireNonNullElse;

import dev.schemarun.procedures.ProcedureException;
import java.net.URI;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the Link header of RFC 8288. */
final class LinkHeader {
  private static final String PARAMETER =
      "\\s*+;\\s*+([^\\s=;,]*+)\\s*+(?:=\\s*+(?:\"((?:[^\"\\\\]++|\\\\.)*+)\"|([^;,]*+)))?";

  /** Some servers leave out the angle brackets. */
  private static final Pattern LINK =
      Pattern.compile("(?:<([^>]*+)>|([^\\s<;,]++))((?:" + PARAMETER + ")*+)");

  private static final Pattern ONE_PARAMETER = Pattern.compile(PARAMETER);

  private LinkHeader() {}

  /**
   * The reference of the first link to the next page. A link with an anchor that leads elsewhere is
   * about another resource.
   */
  static Optional<String> nextIn(String header, URI page) {
    for (Matcher link = LINK.matcher(header); link.find(); ) {
      Map<String, String> parameters = new HashMap<>();
      for (Matcher one = ONE_PARAMETER.matcher(link.group(3)); one.find(); ) {
        String value =
            one.group(2) != null
                ? one.group(2).replaceAll("\\\\(.)", "$1")
                : requireNonNullElse(one.group(3), "");
        parameters.putIfAbsent(one.group(1).toLowerCase(Locale.ROOT), value.strip());
      }
      String anchor = parameters.getOrDefault("anchor", "");
      if (parameters.getOrDefault("rel", "").matches("(?i)(.*[\\s'])?next([\\s'].*)?")
          && (anchor.isEmpty() || leadsTo(page, anchor))) {
        return Optional.of(requireNonNullElse(link.group(1), link.group(2)));
      }
    }
    return Optional.empty();
  }

  private static boolean leadsTo(URI page, String anchor) {
    try {
      return !anchor.contains("#") && Urls.follow(page, anchor).equals(page);
    } catch (ProcedureException e) {
      return false;
    }
  }
}
