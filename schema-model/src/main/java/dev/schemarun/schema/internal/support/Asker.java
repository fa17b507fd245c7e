package dev.schemarun.schema.internal.support;

import java.util.Optional;

/** Asks the person at the terminal for a value. */
public interface Asker {
  /**
   * The line that was typed, which is not shown if it is a secret. It is empty if nobody is there,
   * or the input has ended.
   */
  Optional<String> ask(String question, boolean isSecret);
}
