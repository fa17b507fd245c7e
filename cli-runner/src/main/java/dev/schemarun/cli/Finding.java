package dev.schemarun.cli;

/**
 * One thing that {@code --check} reports.
 *
 * @param subject a procedure's dotted name, or else the jar, group or program that it is about
 * @param level how much it matters
 * @param reason what was found, in English
 */
public record Finding(String subject, Level level, String reason) {
  /** How much a finding matters. */
  public enum Level {
    /** An author's mistake. */
    BROKEN,
    /** Some or all of the procedure's input could not be mapped to flags. */
    JSON_ONLY,
    /** Worth knowing, and works as it is. */
    NOTE
  }
}
