package dev.schemarun.cli.internal.process;

/** Tells whether this is Windows. */
final class Windows {
  private Windows() {}

  static boolean isCurrent() {
    return System.getProperty("os.name", "").startsWith("Windows");
  }
}
