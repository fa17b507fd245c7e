package dev.schemarun.cli.internal.text;

import dev.schemarun.schema.internal.support.Platform;
import java.util.ArrayList;
import java.util.List;

/**
 * A line split into words by quotes and spaces. Variables and patterns in it are never expanded.
 *
 * @param words the last is the one being typed, and is empty if the line ends between words
 * @param lastStart where the last word starts in the line, quotes included
 * @param openQuote the quote that is still open at the end, or a space
 */
public record ShellLine(List<String> words, int lastStart, char openQuote, boolean endsInWord) {
  /** As a POSIX shell reads it, where a backslash escapes anything. */
  public static ShellLine posix(String line) {
    return split(line, true, "");
  }

  /**
   * As {@link #posix(String)} reads it, but an unquoted ~ that is a word, or starts one before a
   * slash, stands for the home folder. The word being typed is left as it is.
   */
  public static ShellLine posix(String line, String home) {
    return split(line, true, home);
  }

  /** A backslash escapes only a quote or a space, so that C:\tmp\x arrives as typed. */
  public static ShellLine literal(String line) {
    return split(line, false, "");
  }

  /**
   * Quotes the word if it needs that, so that both {@link #posix(String)} and {@link #literal} read
   * it back unchanged.
   */
  public static String quote(String word) {
    boolean isPlain = !word.isEmpty() && !word.startsWith("=");
    for (int i = 0; i < word.length(); i++) {
      isPlain &= isSafe(word.charAt(i));
    }
    return isPlain ? word : Platform.quoteForSh(word);
  }

  public static boolean isSafe(char c) {
    return Character.isLetterOrDigit(c) || Character.isSurrogate(c) || "-_./:=,+@".indexOf(c) >= 0;
  }

  /** The word being typed. */
  public String last() {
    return words.getLast();
  }

  /** The words before the one being typed. */
  public List<String> before() {
    return words.subList(0, words.size() - 1);
  }

  /** The words of a finished line. */
  public List<String> finished() {
    return endsInWord ? words : before();
  }

  private static ShellLine split(String line, boolean isPosix, String home) {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    char quote = ' ';
    int start = 0;
    int i = 0;
    while (i < line.length()) {
      char c = line.charAt(i++);
      if (c == '\\' && i < line.length() && isEscapable(line.charAt(i), quote, isPosix)) {
        word.append(line.charAt(i++));
      } else if (quote == ' ' ? c == '\'' || c == '"' : c == quote) {
        quote = quote == ' ' ? c : ' ';
      } else if (quote == ' ' && " \t\r\n".indexOf(c) >= 0) {
        if (i - 1 > start) {
          boolean isUnderHome =
              line.startsWith("~/", start) || line.substring(start, i - 1).equals("~");
          words.add(isUnderHome && !home.isEmpty() ? home + word.substring(1) : word.toString());
        }
        word.setLength(0);
        start = i;
      } else {
        word.append(c);
      }
    }
    words.add(word.toString());
    return new ShellLine(words, start, quote, start < line.length());
  }

  private static boolean isEscapable(char c, char quote, boolean isPosix) {
    if (quote == ' ') {
      return isPosix || " '\"".indexOf(c) >= 0;
    }
    return quote == '"' && (isPosix ? "\"\\$`" : "\"").indexOf(c) >= 0;
  }
}
