package dev.schemarun.cli.internal.process;

/** The user pressed Ctrl-C. */
public final class Interruption extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Ends work that never blocks, and so would never notice an interrupt. */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new Interruption();
    }
  }
}
