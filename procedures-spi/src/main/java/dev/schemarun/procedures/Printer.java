package dev.schemarun.procedures;

/**
 * Where a procedure's {@linkplain Procedure.Builder#render renderer} prints its text for people. On
 * a terminal, control characters in the text are shown as escapes, so data cannot drive it.
 */
@FunctionalInterface
public interface Printer {
  /**
   * How text looks where colour is wanted. In a pipe, and under {@code NO_COLOR}, it stays plain.
   */
  enum Style {
    BOLD,
    DIM,
    RED,
    GREEN,
    YELLOW,
    BLUE,
    CYAN
  }

  /** Prints the text, with no line break after it. */
  void print(String text, Style... styles);

  /** Prints the text and a line break. */
  default void println(String text, Style... styles) {
    print(text, styles);
    print("\n");
  }
}
