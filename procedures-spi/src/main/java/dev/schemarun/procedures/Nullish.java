package dev.schemarun.procedures;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A property that may be absent, null or a value, as in a patch. Immutable.
 *
 * @param isAbsent whether the property was left out
 * @param value empty if it is absent or null
 */
public record Nullish<T>(boolean isAbsent, Optional<T> value) {
  /** Throws {@link IllegalArgumentException} for an absent property with a value. */
  public Nullish {
    if (isAbsent && value.isPresent()) {
      throw new IllegalArgumentException("an absent property has no value");
    }
  }

  /** A property that is left out. */
  public static <T> Nullish<T> absent() {
    return new Nullish<>(true, Optional.empty());
  }

  /** A property that is given. If the value is null, the property is given as JSON's null. */
  public static <T> Nullish<T> of(@Nullable T value) {
    return new Nullish<>(false, Optional.ofNullable(value));
  }

  /** Whether it was given as null. */
  public boolean isNull() {
    return !isAbsent && value.isEmpty();
  }
}
