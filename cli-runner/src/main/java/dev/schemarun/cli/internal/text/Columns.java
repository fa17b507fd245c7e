package dev.schemarun.cli.internal.text;

import java.util.ArrayList;
import java.util.List;
import org.jline.utils.WCWidth;

/** Measures, pads, cuts and wraps text by the columns that it takes on a terminal. */
public final class Columns {
  /** Below the combining marks every character takes one column, and JLine need not be loaded. */
  private static final int FIRST_IRREGULAR = 0x300;

  private Columns() {}

  public static int of(String text) {
    int width = 0;
    for (int i = 0; i < text.length(); i += lengthAt(text, i)) {
      width += widthAt(text, i);
    }
    return width;
  }

  public static String pad(String text, int width) {
    return text + " ".repeat(Math.max(0, width - of(text)));
  }

  /** The text, ending in an ellipsis if it had to be shortened. */
  public static String cut(String text, int width) {
    return of(text) <= width ? text : text.substring(0, fit(text, width - 1)) + "…";
  }

  /** Breaks at spaces, and inside a word only in scripts that are written without them. */
  public static List<String> wrap(String text, int width) {
    List<String> lines = new ArrayList<>();
    for (String paragraph : text.split("\n", -1)) {
      String rest = paragraph.stripTrailing();
      for (int end = breakIn(rest, width); end < rest.length(); end = breakIn(rest, width)) {
        lines.add(rest.substring(0, end).stripTrailing());
        rest = rest.substring(end).stripLeading();
      }
      lines.add(rest);
    }
    return lines;
  }

  private static int breakIn(String text, int width) {
    int end = fit(text, Math.max(2, width));
    if (end == text.length() || (end > 0 && widthAt(text, end) > 1)) {
      return end;
    }
    int space = text.lastIndexOf(' ', end);
    space = space > 0 ? space : text.indexOf(' ', Math.max(1, end));
    return space > 0 ? space : text.length();
  }

  /** The length of the longest prefix that fits in the width. */
  private static int fit(String text, int width) {
    int end = 0;
    for (int used = 0; end < text.length(); end += lengthAt(text, end)) {
      used += widthAt(text, end);
      if (used > width) {
        break;
      }
    }
    return end;
  }

  private static int lengthAt(String text, int index) {
    return isRegular(text, index)
        ? 1
        : Math.max(1, WCWidth.charCountForGraphemeCluster(text, index));
  }

  private static int widthAt(String text, int index) {
    return isRegular(text, index) ? 1 : Math.max(0, WCWidth.wcwidthForGraphemeCluster(text, index));
  }

  private static boolean isRegular(String text, int index) {
    return text.charAt(index) < FIRST_IRREGULAR;
  }
}
