package dev.schemarun.procedures;

/**
 * For hosts: receives what a handler gives to {@link Context#progress}. A host puts one in the
 * context, as the command line does to draw its bar.
 */
@FunctionalInterface
public interface Progress {
  /** May be called often and from any thread. A total of 0 means that it is not known. */
  void report(String label, long done, long total);
}
