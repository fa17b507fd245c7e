package dev.schemarun.cli.internal.complete;

import java.util.Map;

/**
 * What the word being typed could become.
 *
 * @param candidates whole words, each with its description, which may be empty
 * @param paths which names from the file system fit as well
 * @param prefix the start of the word that is not part of the value, such as {@code --file=}
 */
public record Completion(Map<String, String> candidates, Paths paths, String prefix) {
  /** The part of the file system that a value may name. */
  public enum Paths {
    NONE,
    FILES,
    FOLDERS
  }
}
