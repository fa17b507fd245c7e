package dev.schemarun.procedures.internal.binding;

import dev.schemarun.schema.JsonType;
import java.io.File;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Converts the JDK's value types, which are numbers, booleans or text in JSON. Types are compared
 * by name, so that their classes are not loaded at start-up.
 */
final class Scalars {
  private static final Set<String> WHOLE =
      Set.of(
          "int",
          "long",
          "short",
          "byte",
          "java.lang.Integer",
          "java.lang.Long",
          "java.lang.Short",
          "java.lang.Byte",
          "java.math.BigInteger");
  private static final Set<String> FRACTIONS =
      Set.of("double", "float", "java.lang.Double", "java.lang.Float", "java.math.BigDecimal");
  private static final Set<String> TEXTS =
      Set.of(
          "char",
          "java.lang.Character",
          "java.lang.String",
          "java.lang.CharSequence",
          "java.util.UUID",
          "java.net.URI",
          "java.nio.file.Path",
          "java.io.File",
          "java.time.LocalDate",
          "java.time.LocalTime",
          "java.time.LocalDateTime",
          "java.time.OffsetTime",
          "java.time.OffsetDateTime",
          "java.time.ZonedDateTime",
          "java.time.Instant",
          "java.time.Duration",
          "java.time.Period",
          "java.time.YearMonth",
          "java.time.MonthDay",
          "java.time.ZoneId",
          "java.time.ZoneOffset");

  private Scalars() {}

  /** The kind of JSON that the type is, NUMBER for any number; null if it is no scalar. */
  static @Nullable JsonType kindOf(Class<?> type) {
    String name = type.getName();
    if (WHOLE.contains(name) || FRACTIONS.contains(name)) {
      return JsonType.NUMBER;
    }
    return TEXTS.contains(name)
        ? JsonType.STRING
        : type == boolean.class || type == Boolean.class ? JsonType.BOOLEAN : null;
  }

  /**
   * The number as the type, or null if it would not be the same number. A fraction may be rounded
   * to a double's or float's digits.
   */
  static @Nullable Number number(BigDecimal value, Class<?> type) {
    try {
      return switch (type.getName()) {
        case "int", "java.lang.Integer" -> (Number) value.intValueExact();
        case "long", "java.lang.Long" -> (Number) value.longValueExact();
        case "short", "java.lang.Short" -> (Number) value.shortValueExact();
        case "byte", "java.lang.Byte" -> (Number) value.byteValueExact();
        case "java.math.BigInteger" -> value.toBigIntegerExact();
        case "double", "java.lang.Double" -> ifClose(value, value.doubleValue(), 15);
        case "float", "java.lang.Float" -> ifClose(value, value.floatValue(), 6);
        default -> value;
      };
    } catch (ArithmeticException e) {
      return null;
    }
  }

  /** The text as the type, or null if the type has no such value. */
  static @Nullable Object text(String text, Class<?> type) {
    try {
      return switch (type.getSimpleName()) {
        case "char", "Character" -> text.length() == 1 ? text.charAt(0) : null;
        case "UUID" -> text.length() == 36 ? UUID.fromString(text) : null;
        case "URI" -> URI.create(text);
        case "Path" -> Path.of(text);
        case "File" -> new File(text);
        case "String", "CharSequence" -> text;
        default -> Times.parse(text, type);
      };
    } catch (IllegalArgumentException | DateTimeException | ArithmeticException e) {
      return null;
    }
  }

  /** The value as text, or null if it is not of a type that is text. */
  static @Nullable String print(Object value) {
    if (value instanceof CharSequence || value instanceof Path || value instanceof ZoneId) {
      return value.toString();
    }
    if (value instanceof URI uri) {
      return uri.toASCIIString();
    }
    String name = value.getClass().getName();
    return !TEXTS.contains(name)
        ? null
        : name.startsWith("java.time.") ? Times.print(value) : value.toString();
  }

  /**
   * The rounded number, or null if rounding changed it too much. A fraction may be rounded, but a
   * whole number must stay exact.
   */
  private static @Nullable Number ifClose(BigDecimal exact, Number rounded, int sureDigits) {
    if (Double.isInfinite(rounded.doubleValue())
        || (rounded.doubleValue() == 0 && exact.signum() != 0)) {
      return null;
    }
    BigDecimal digits = exact.stripTrailingZeros();
    boolean isKept =
        digits.scale() > 0
            || digits.precision() <= sureDigits
            || new BigDecimal(rounded.toString()).compareTo(exact) == 0
            || new BigDecimal(rounded.doubleValue()).compareTo(exact) == 0;
    return isKept ? rounded : null;
  }
}
