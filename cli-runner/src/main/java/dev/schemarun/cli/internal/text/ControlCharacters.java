package dev.schemarun.cli.internal.text;

import java.util.HexFormat;

/** Shows control characters as escapes, so that data cannot drive a terminal. */
public final class ControlCharacters {
  private ControlCharacters() {}

  /** Escapes control characters, but keeps newlines and tabs. */
  public static String text(String text) {
    return escape(text, true);
  }

  /** Escapes all control characters, so that the text stays on one line. */
  public static String line(String text) {
    return escape(text, false);
  }

  private static String escape(String text, boolean keepsLayout) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean reordersText = (c >= 0x202a && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
      boolean isLayout = c == '\n' || c == '\t' || text.startsWith("\r\n", i);
      if ((!Character.isISOControl(c) && !reordersText) || (keepsLayout && isLayout)) {
        safe.append(c);
      } else {
        int known = "\n\r\t".indexOf(c);
        safe.append('\\')
            .append(
                known >= 0
                    ? "nrt".substring(known, known + 1)
                    : "u" + HexFormat.of().toHexDigits(c));
      }
    }
    return safe.toString();
  }
}
