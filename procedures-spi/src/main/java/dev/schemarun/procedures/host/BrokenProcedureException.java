package dev.schemarun.procedures.host;

/**
 * The author's mistake rather than the caller's: a procedure is declared in a way that cannot work,
 * such as twice.
 */
public final class BrokenProcedureException extends IllegalStateException {
  private static final long serialVersionUID = 1L;

  /** The message says what is wrong, and with which procedure. */
  public BrokenProcedureException(String message) {
    super(message);
  }
}
