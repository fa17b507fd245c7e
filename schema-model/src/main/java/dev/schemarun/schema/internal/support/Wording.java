package dev.schemarun.schema.internal.support;

import dev.schemarun.schema.Shape;
import dev.schemarun.schema.internal.wording.KebabCase;
import dev.schemarun.schema.internal.wording.Nearest;
import dev.schemarun.schema.internal.wording.Phrases;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** Phrases that every face words alike. */
public final class Wording {
  private Wording() {}

  /** The text in quotes, cut if it is long. */
  public static String quote(String text) {
    return Phrases.quote(text);
  }

  /** Joins as a sentence would: "a, b or c". */
  public static String series(List<String> parts, String conjunction) {
    return Phrases.series(parts, conjunction);
  }

  /** A value as it would be typed; the empty string as two quotes. */
  public static String typed(JsonNode value) {
    return Phrases.typed(value);
  }

  /** The values, separated by commas, with a count in place of those past the most. */
  public static String list(Collection<JsonNode> values, int most) {
    return Phrases.list(values, most);
  }

  /** The shape's bounds as phrases, such as "1 or more" and "at most 3 items". */
  public static List<String> bounds(Shape shape) {
    return Phrases.bounds(shape);
  }

  /** The known word that a mistyped one most likely stands for. */
  public static Optional<String> nearest(String given, Iterable<String> known) {
    return Nearest.to(given, known);
  }

  /**
   * The known word of which the given one is almost certainly a misspelling, such as port for prot.
   * A longer word may differ by more. Differences in case, hyphens and underscores do not count.
   */
  public static Optional<String> nearMiss(String given, Iterable<String> known) {
    return within(given, known, given.length() < 3 ? 0 : given.length() < 8 ? 1 : 2);
  }

  /**
   * The closest known word within this many edits. Differences in case, hyphens and underscores do
   * not count as edits.
   */
  public static Optional<String> within(String given, Iterable<String> known, int edits) {
    return Nearest.within(given, known, edits);
  }

  /** A clause to end a message with: "; did you mean 'csv'?", or nothing. */
  public static String hint(String given, Iterable<String> known) {
    return Nearest.hint(given, known);
  }

  /** baseURLPath becomes base-url-path, and per_page per-page. */
  public static String kebab(String name) {
    return KebabCase.of(name);
  }
}
