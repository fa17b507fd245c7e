package dev.schemarun.procedures;

/** Hears {@link Context#progress}. A face puts one in the context; a terminal's draws a bar. */
@FunctionalInterface
public interface Progress {
  /** May be called often and from any thread. A total of 0 means that it is not known. */
  void report(String label, long done, long total);
}
