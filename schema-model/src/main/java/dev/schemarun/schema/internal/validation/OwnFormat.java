package dev.schemarun.schema.internal.validation;

import com.networknt.schema.ExecutionContext;
import com.networknt.schema.SchemaContext;
import com.networknt.schema.format.DurationFormat;
import com.networknt.schema.format.EmailFormat;
import com.networknt.schema.format.Format;
import com.networknt.schema.format.IdnEmailFormat;
import dev.schemarun.schema.internal.pattern.EcmaPattern;
import java.time.Month;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** The formats for which networknt's own check is slow to load, or wrong for us. */
record OwnFormat(String name) implements Format {
  @Override
  public String getName() {
    return name;
  }

  @Override
  public boolean matches(ExecutionContext context, SchemaContext schema, String value) {
    return switch (name) {
      // ISO 8601 allows a fraction of a second. RFC 3339 leaves it out, but any measured time has
      // one.
      case "duration" ->
          new DurationFormat()
              .matches(context, schema, value.replaceFirst("(?<=\\d)\\.\\d{1,9}S\\z", "S"));
      case "date" -> isDate(value);
      case "uuid" -> fits(value, "xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx");

      case "regex" -> isPattern(new EcmaPattern(value));
      default -> Email.matches(context, value, name.startsWith("idn"));
    };
  }

  private static boolean isDate(String text) {
    if (!fits(text, "9999-99-99")) {
      return false;
    }
    int year = Integer.parseInt(text, 0, 4, 10);
    int month = Integer.parseInt(text, 5, 7, 10);
    int day = Integer.parseInt(text, 8, 10, 10);
    boolean isLeap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return month >= 1 && month <= 12 && day >= 1 && day <= Month.of(month).length(isLeap);
  }

  /**
   * Whether a value with the format "regex" is valid. Unlike a schema's own patterns, it may not
   * use other languages' syntax, such as (?i).
   */
  private static boolean isPattern(EcmaPattern pattern) {
    return pattern.fault().isEmpty() && pattern.borrowings().isEmpty();
  }

  /**
   * Whether the text matches an outline, in which 9 stands for a digit and x for a hexadecimal
   * digit.
   */
  private static boolean fits(String text, String outline) {
    boolean fits = text.length() == outline.length();
    for (int i = 0; fits && i < text.length(); i++) {
      char c = text.charAt(i);
      fits =
          outline.charAt(i) == '9'
              ? c >= '0' && c <= '9'
              : outline.charAt(i) == 'x' ? HexFormat.isHexDigit(c) : c == outline.charAt(i);
    }
    return fits;
  }

  private static final class Email {
    private static final Format ASCII = new EmailFormat();
    private static final Format INTERNATIONAL = new IdnEmailFormat();
    private static final Pattern LAST_LABEL =
        Pattern.compile("\\.[A-Za-z]([A-Za-z0-9-]{0,61}[A-Za-z0-9])?\\z");

    /**
     * networknt accepts only public top-level domains, so a well-formed one such as "internal" is
     * replaced with "com" before the check.
     */
    static boolean matches(ExecutionContext context, String address, boolean isInternational) {
      return (isInternational || address.chars().allMatch(c -> c < 128))
          && (isInternational ? INTERNATIONAL : ASCII)
              .matches(context, LAST_LABEL.matcher(address).replaceFirst(".com"));
    }
  }
}
