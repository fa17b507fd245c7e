package dev.schemarun.schema.internal.support;

import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.StreamSupport;

/** Finds the known word that a mistyped one most likely stands for. */
public final class Nearest {
  private static final int LONGEST = 100;

  private Nearest() {}

  /** A clause to end a message with: "; did you mean 'csv'?", or nothing. */
  public static String hint(String given, Iterable<String> known) {
    return to(given, known).map(word -> "; did you mean '" + word + "'?").orElse("");
  }

  /** A word within a few edits, or else one that the given word abbreviates. */
  public static Optional<String> to(String given, Iterable<String> known) {
    String wanted = fold(given);
    Optional<String> close =
        within(given, known, wanted.length() < 3 ? 0 : Math.min(3, (wanted.length() + 1) / 3));
    if (close.isPresent() || wanted.length() < 2) {
      return close;
    }
    return StreamSupport.stream(known.spliterator(), false)
        .filter(word ->
            fold(word).startsWith(wanted) || (wanted.length() > 2 && fold(word).endsWith(wanted)))
        .min(Comparator.comparingInt(String::length));
  }

  /**
   * The closest known word within this many edits. Differences in case, hyphens and underscores do
   * not count as edits.
   */
  public static Optional<String> within(String given, Iterable<String> known, int edits) {
    String wanted = fold(given);
    String best = null;
    int least = edits + 1;
    for (String word : known) {
      String candidate = fold(word);
      if (wanted.length() <= LONGEST && Math.abs(candidate.length() - wanted.length()) < least) {
        int distance = distance(wanted, candidate);
        if (distance < least && !word.equals(given)) {
          best = word;
          least = distance;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /**
   * The known word of which the given one is almost certainly a misspelling, such as port for prot.
   * A longer word may differ by more.
   */
  public static Optional<String> almostSurely(String given, Iterable<String> known) {
    return within(given, known, given.length() < 3 ? 0 : given.length() < 8 ? 1 : 2);
  }

  /**
   * The known name that a name in a schema or a Java type most likely misspells. Short names are
   * too alike to tell.
   */
  public static Optional<String> misspelt(String given, Iterable<String> known) {
    return within(given, known, given.length() < 4 ? 0 : given.length() < 8 ? 1 : 2);
  }

  private static String fold(String word) {
    return word.toLowerCase(Locale.ROOT).replace("-", "").replace("_", "");
  }

  /** Edit distance in which swapping two neighbours counts as one edit. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
