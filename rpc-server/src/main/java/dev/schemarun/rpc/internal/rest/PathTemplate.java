package dev.schemarun.rpc.internal.rest;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.schemarun.rpc.internal.http.Payload;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A route's path: segments that are literal, or have one parameter such as <code>{id}.json</code>.
 */
record PathTemplate(List<Segment> segments) {
  private static final Pattern SEGMENT = Pattern.compile("([^{}?#]*)(?:\\{([^{}]+)}([^{}?#]*))?");

  private static final Pattern KEPT_ENCODED = Pattern.compile("(?i)%(25|2C)");

  /**
   * One segment of a path. If it has no parameter, "name" is empty and all its text is in "before".
   */
  record Segment(String before, String name, String after) {}

  static PathTemplate of(String path) {
    List<Segment> segments = new ArrayList<>();
    for (String text : split(path)) {
      Matcher parts = SEGMENT.matcher(text);
      if (text.isEmpty() || !parts.matches()) {
        throw new IllegalArgumentException(
            "each segment of " + path + " must be text with at most one {parameter}");
      }
      segments.add(
          new Segment(
              parts.group(1),
              requireNonNullElse(parts.group(2), ""),
              requireNonNullElse(parts.group(3), "")));
    }
    return new PathTemplate(segments);
  }

  /** The segments of a path that is empty or starts with a slash. One at its end is ignored. */
  static List<String> split(String path) {
    String bare = path.endsWith("/") ? path.substring(0, path.length() - 1) : path;
    return bare.isEmpty() ? List.of() : List.of(bare.substring(1).split("/", -1));
  }

  /**
   * Decodes a segment but for its commas and percent signs, so that a list's separators can still
   * be told from its items' own commas.
   */
  static String partlyDecoded(String segment) {
    return Payload.decode(KEPT_ENCODED.matcher(segment).replaceAll("%25$1"));
  }

  List<String> names() {
    return segments.stream().map(Segment::name).filter(name -> !name.isEmpty()).toList();
  }

  /** Equal for two templates that match the same paths. */
  String outline() {
    return segments.stream()
        .map(s -> s.before + (s.name.isEmpty() ? "" : "{}") + s.after)
        .collect(joining("/"))
        .toLowerCase(Locale.ROOT);
  }

  /**
   * A sort key that puts literal segments before parameters, so that /u/me is tried before /u/{id}.
   */
  String rank() {
    return segments.stream()
        .map(s -> s.name.isEmpty() ? "0" : s.before.isEmpty() && s.after.isEmpty() ? "2" : "1")
        .collect(joining());
  }

  /** The parameters' values, if the segments match. Both are {@link #partlyDecoded}. */
  Optional<Map<String, String>> match(List<String> path) {
    Map<String, String> values = new LinkedHashMap<>();
    boolean matches = path.size() == segments.size();
    for (int i = 0; matches && i < path.size(); i++) {
      Segment segment = segments.get(i);
      String text = path.get(i);
      String before = segment.before.replace("%", "%25");
      String after = segment.after.replace("%", "%25");
      int start = before.length();
      int end = text.length() - after.length();
      matches =
          (segment.name.isEmpty() ? end == start : end > start)
              && text.regionMatches(true, 0, before, 0, start)
              && text.regionMatches(true, end, after, 0, after.length());
      if (matches && !segment.name.isEmpty()) {
        values.put(segment.name, text.substring(start, end));
      }
    }
    return matches ? Optional.of(values) : Optional.empty();
  }
}
