package dev.schemarun.cli.internal.help;

import dev.schemarun.cli.internal.text.Columns;

/** Tidies authors' descriptions, which are wrapped for their editor and often run to pages. */
final class Prose {
  private static final int LONG = 200;

  /** A line that is shorter than this was not ended by an editor's wrapping. */
  private static final int SHORT = 50;

  private Prose() {}

  /** Joins the lines of each paragraph, but for list items and code. */
  static String reflow(String text) {
    if (text.indexOf('\n') < 0) {
      return text.strip();
    }
    StringBuilder flowed = new StringBuilder();
    boolean isInCode = false;
    boolean mayJoin = false;
    String last = "";
    for (String line :
        text.strip().replaceAll("(\\r?\\n[ \\t]*){2,}\\r?\\n", "\n\n").lines().toList()) {
      boolean isFence = line.strip().startsWith("```");
      boolean isProse = !isInCode && !isFence && !line.isBlank() && !line.startsWith("    ");
      boolean followsTitle =
          last.length() < SHORT
              && !last.endsWith(".")
              && !line.isEmpty()
              && Character.isUpperCase(line.charAt(0));
      boolean joins =
          mayJoin && isProse && !followsTitle && !line.matches("\\s*([-*+|#]|\\d+[.)]) .*");
      flowed
          .append(flowed.isEmpty() ? "" : joins ? " " : "\n")
          .append(joins ? line.strip() : line.stripTrailing());
      isInCode ^= isFence;
      mayJoin = isProse;
      last = line.strip();
    }
    return flowed.toString();
  }

  /** A long text's first paragraph, and a short one whole. */
  static String opening(String text) {
    String flowed = reflow(text);
    int end = flowed.indexOf("\n\n");
    return flowed.length() <= LONG || end < 0 ? flowed : flowed.substring(0, end);
  }

  /** The first sentence, cut to the width. */
  static String gist(String text, int width) {
    return Columns.cut(reflow(text).split("\n|(?<=[^.\\s]{3}\\.) (?=\\p{Lu})", 2)[0], width);
  }
}
