package dev.schemarun.cli.internal.text;

import dev.schemarun.schema.internal.support.Wording;
import java.util.List;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** Quotes people's words back to them, and suggests what they meant. */
public final class Echo {
  private Echo() {}

  /** The text in quotes, cut if it is long. */
  public static String quote(String text) {
    return Wording.quote(text);
  }

  /** A value as it would be typed. */
  public static String typed(JsonNode value) {
    return Wording.typed(value);
  }

  /** Joins as a sentence would: "a, b or c". */
  public static String series(List<String> parts, String conjunction) {
    return Wording.series(parts, conjunction);
  }

  /** The known word that a mistyped one most likely stands for. */
  public static Optional<String> nearest(String given, Iterable<String> known) {
    return Wording.nearest(given, known);
  }

  /** A clause to end a message with: "; did you mean 'csv'?", or nothing. */
  public static String hint(String given, Iterable<String> known) {
    return Wording.hint(given, known);
  }

  /** A declared name as it is typed. */
  public static String kebab(String name) {
    return Wording.kebab(name);
  }

  /**
   * The known word of which the given one is almost certainly a misspelling, such as port for prot.
   * A longer word may differ by more.
   */
  public static Optional<String> nearMiss(String given, Iterable<String> known) {
    return Wording.within(given, known, given.length() < 3 ? 0 : given.length() < 8 ? 1 : 2);
  }
}
