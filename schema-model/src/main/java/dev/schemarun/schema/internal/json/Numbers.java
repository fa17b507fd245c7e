package dev.schemarun.schema.internal.json;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import dev.schemarun.schema.UnreadableException;
import java.math.BigDecimal;
import java.math.BigInteger;
import tools.jackson.databind.JsonNode;

/** Decimal text to exact numbers and back. Nothing here passes through a double. */
public final class Numbers {
  private static final int LONGEST_RUN_OF_ZEROS = 40;

  private Numbers() {}

  /** Whether the text is a decimal number as people type them: 09, +5, .5 and 1e3 all are. */
  public static boolean isDecimal(String text) {
    int start = afterSign(text, 0);
    int end = afterDigits(text, start);
    boolean hasDigits = end > start;
    if (text.startsWith(".", end)) {
      int fraction = end + 1;
      end = afterDigits(text, fraction);
      hasDigits |= end > fraction;
    }
    if (text.startsWith("e", end) || text.startsWith("E", end)) {
      int exponent = afterSign(text, end + 1);
      end = afterDigits(text, exponent);
      hasDigits &= end > exponent;
    }
    return hasDigits && end == text.length();
  }

  /** Whether the text is a number that would be printed exactly so: 7 and 1.5, not 007 or 1.10. */
  public static boolean isPlain(String text) {
    return isDecimal(text)
        && text.length() <= Limits.DIGITS
        && text.indexOf('e') < 0
        && text.indexOf('E') < 0
        && new BigDecimal(text).stripTrailingZeros().toPlainString().equals(text);
  }

  /** Reads text that {@link #isDecimal}. A whole number becomes an integer however it is spelt. */
  public static JsonNode read(String text) {
    BigDecimal value = parse(text);
    return isWhole(value) ? NODES.integer(value.toBigInteger()) : NODES.decimal(value);
  }

  /** Reads text that {@link #isDecimal}, keeping the digits after its point: 10.00 is not 10. */
  public static JsonNode readWithScale(String text) {
    BigDecimal value = parse(text);
    return value.scale() > 0 ? NODES.decimal(value) : read(text);
  }

  public static boolean isWhole(BigDecimal value) {
    return value.scale() <= 0 || value.stripTrailingZeros().scale() <= 0;
  }

  /**
   * The shortest exact spelling unless the number keeps its scale, with an exponent only in place
   * of a very long run of zeros.
   */
  public static String print(JsonNode number) {
    if (number.isIntegralNumber()) {
      return number.asString();
    }
    BigDecimal value =
        Nodes.isScaled(number) ? number.decimalValue() : number.decimalValue().stripTrailingZeros();
    long zeros = Math.max(-(long) value.scale(), (long) value.scale() - value.precision());
    return zeros > LONGEST_RUN_OF_ZEROS ? value.toString() : value.toPlainString();
  }

  static BigDecimal parse(String text) {
    if (text.length() > Limits.DIGITS) {
      throw new UnreadableException(
          "a number is longer than the limit of " + Limits.DIGITS + " digits");
    }
    int mark = Math.max(text.indexOf('e'), text.indexOf('E'));
    if (mark >= 0) {
      BigInteger exponent = new BigInteger(text.substring(mark + 1)).abs();
      if (exponent.compareTo(BigInteger.valueOf(Limits.EXPONENT)) > 0) {
        throw new UnreadableException(
            "a number's exponent is beyond the limit of " + Limits.EXPONENT);
      }
    }
    return new BigDecimal(text);
  }

  static int afterSign(String text, int index) {
    return text.startsWith("-", index) || text.startsWith("+", index) ? index + 1 : index;
  }

  private static int afterDigits(String text, int index) {
    int end = index;
    while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
      end++;
    }
    return end;
  }
}
