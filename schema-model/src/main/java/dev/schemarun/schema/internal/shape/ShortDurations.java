package dev.schemarun.schema.internal.shape;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads durations as people type them, such as 30s and 1h30m. */
final class ShortDurations {
  private static final Pattern SHORT =
      Pattern.compile(
          "(?=.)(?:(\\d{1,9})d)?(?:(\\d{1,9})h)?(?:(\\d{1,9})m)?(?:(\\d{1,9}(?:\\.\\d{1,9})?)s)?(?:(\\d{1,9})ms)?");

  private ShortDurations() {}

  /**
   * The word as the format "duration" spells it, in the units that were typed; empty if it is no
   * short duration.
   */
  static Optional<String> read(String word) {
    if (word.matches("\\d{1,9}w")) {
      return Optional.of("P" + word.toUpperCase(Locale.ROOT));
    }
    Matcher parts = SHORT.matcher(word);
    if (!parts.matches()) {
      return Optional.empty();
    }
    String seconds =
        parts.group(5) == null
            ? parts.group(4)
            : new BigDecimal(requireNonNullElse(parts.group(4), "0"))
                .add(new BigDecimal(parts.group(5)).movePointLeft(3))
                .stripTrailingZeros()
                .toPlainString();
    // The minutes may not be skipped between hours and seconds.
    String minutes =
        parts.group(3) == null && parts.group(2) != null && seconds != null ? "0" : parts.group(3);
    String time = unit(parts.group(2), "H") + unit(minutes, "M") + unit(seconds, "S");
    return Optional.of("P" + unit(parts.group(1), "D") + (time.isEmpty() ? "" : "T" + time));
  }

  private static String unit(@Nullable String amount, String letter) {
    return amount == null ? "" : amount + letter;
  }
}
