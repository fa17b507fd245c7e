package dev.schemarun.schema.internal.pattern;

import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.UnreadableException;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A pattern, compiled at first use. Safe for many threads. */
public final class EcmaPattern {
  private final String source;
  private volatile PatternParser.@Nullable Compiled compiled;

  public EcmaPattern(String source) {
    this.source = source;
  }

  /**
   * Whether the pattern matches anywhere in the text. Throws {@link UnreadableException} past the
   * limit on time or memory.
   */
  public boolean find(String text) {
    return new Backtracker(source, compiled(), text).find();
  }

  /** Why the pattern cannot be used, if it cannot. */
  public Optional<String> fault() {
    try {
      compiled();
      return Optional.empty();
    } catch (BrokenSchemaException e) {
      return Optional.ofNullable(e.getMessage());
    }
  }

  /**
   * What it borrows from other languages' patterns, such as (?i). Empty for one that has a fault.
   */
  public Set<String> borrowings() {
    return fault().isPresent() ? Set.of() : compiled().borrowings();
  }

  private PatternParser.Compiled compiled() {
    PatternParser.Compiled result = compiled;
    if (result == null) {
      try {
        result = PatternParser.compile(source);
      } catch (IllegalArgumentException e) {
        throw new BrokenSchemaException(
            "the pattern '" + source + "' is not valid: " + e.getMessage(), e);
      }
      compiled = result;
    }
    return result;
  }
}
