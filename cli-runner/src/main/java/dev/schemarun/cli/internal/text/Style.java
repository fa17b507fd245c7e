package dev.schemarun.cli.internal.text;

/** The roles that text can have on a screen. */
public enum Style {
  PLAIN,
  COLOURED;

  public String heading(String text) {
    return paint("1", text);
  }

  public String term(String text) {
    return paint("36", text);
  }

  public String error(String text) {
    return paint("1;31", text);
  }

  public String warning(String text) {
    return paint("1;33", text);
  }

  /** The text in the terminal's style of that code, such as "1;31" for bold red. */
  public String paint(String code, String text) {
    return this == PLAIN ? text : "\033[" + code + "m" + text + "\033[0m";
  }
}
