package dev.schemarun.procedures.internal.binding;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;

/** The java.time types as RFC 3339 spells them, offsets kept. */
final class Times {
  private Times() {}

  /** Throws {@link DateTimeException} if the type has no such value. */
  static Object parse(String given, Class<?> type) {
    // RFC 3339 allows a space in place of the T.
    String text = given.length() > 10 && given.charAt(10) == ' ' ? given.replace(' ', 'T') : given;
    return switch (type.getSimpleName()) {
      case "LocalDate" -> date(text);
      case "LocalTime" -> LocalTime.parse(withoutZ(text));
      case "LocalDateTime" -> LocalDateTime.parse(withoutZ(text));
      case "OffsetTime" -> OffsetTime.parse(text);
      case "OffsetDateTime" -> OffsetDateTime.parse(text);
      case "ZonedDateTime" -> ZonedDateTime.parse(text);
      case "Instant" -> OffsetDateTime.parse(text).toInstant();
      case "Duration" ->
          text.endsWith("W")
              ? Duration.parse(text.replace('W', 'D')).multipliedBy(7)
              : Duration.parse(text);
      case "Period" -> Period.parse(text);
      case "YearMonth" -> YearMonth.parse(text);
      case "MonthDay" -> MonthDay.parse(text);
      case "ZoneOffset" -> ZoneOffset.of(text);
      default -> ZoneId.of(text);
    };
  }

  /**
   * Prints a time with its seconds, which RFC 3339 requires and toString leaves out when they are
   * zero.
   */
  static String print(Object value) {
    // RFC 3339 has no offset with seconds, such as a zone had before standard time.
    if (value instanceof TemporalAccessor time
        && time.isSupported(ChronoField.OFFSET_SECONDS)
        && time.get(ChronoField.OFFSET_SECONDS) % 60 != 0) {
      return print(
          value instanceof OffsetTime ofDay
              ? ofDay.withOffsetSameInstant(ZoneOffset.UTC)
              : Instant.from(time).atOffset(ZoneOffset.UTC));
    }
    if (value instanceof OffsetDateTime || value instanceof ZonedDateTime) {
      return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format((TemporalAccessor) value);
    }
    if (value instanceof LocalDateTime time) {
      return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
    }
    if (value instanceof OffsetTime || value instanceof LocalTime) {
      return DateTimeFormatter.ISO_TIME.format((TemporalAccessor) value);
    }
    // RFC 3339's durations may not skip the minutes between hours and seconds.
    return value instanceof Duration
        ? value.toString().replaceFirst("H(?=[\\d.]+S)", "H0M")
        : value.toString();
  }

  /** The common case needs no DateTimeFormatter, which is slow to set up. */
  private static LocalDate date(String text) {
    boolean isPlain = text.length() == 10;
    for (int i = 0; isPlain && i < text.length(); i++) {
      char c = text.charAt(i);
      isPlain = (i == 4 || i == 7) ? c == '-' : c >= '0' && c <= '9';
    }
    return isPlain
        ? LocalDate.of(
            Integer.parseInt(text, 0, 4, 10),
            Integer.parseInt(text, 5, 7, 10),
            Integer.parseInt(text, 8, 10, 10))
        : LocalDate.parse(text);
  }

  /**
   * Drops a final Z, so that a UTC time can fill a LocalTime. Any other offset stays, and makes
   * parsing fail, because it would be lost.
   */
  private static String withoutZ(String text) {
    return text.endsWith("Z") ? text.substring(0, text.length() - 1) : text;
  }
}
