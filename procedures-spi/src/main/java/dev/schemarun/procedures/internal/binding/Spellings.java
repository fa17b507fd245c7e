package dev.schemarun.procedures.internal.binding;

import static java.util.Objects.requireNonNullElse;

import dev.schemarun.schema.CompiledSchema;
import dev.schemarun.schema.Shape;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/**
 * A Java value forgets how it was spelt: P30D and PT720H are one Duration. Where a schema allows
 * only some spellings, as with a pattern beside the format, this finds one that it allows.
 */
public final class Spellings {
  private static final List<String> FORMATS =
      List.of("date-time", "time", "duration", "uuid", "path", "directory-path");
  private static final List<String> NARROWING =
      List.of("pattern", "minLength", "maxLength", "enum", "const");

  private static final String UNITS = "WDHMS";
  private static final long[] SECONDS_IN_UNIT = {604_800, 86_400, 3_600, 60, 1};

  private Spellings() {}

  /** False if no value of the schema can need another spelling. */
  public static boolean mayMatter(CompiledSchema schema) {
    boolean isNarrowed = false;
    for (String keyword : NARROWING) {
      isNarrowed |= schema.uses(keyword);
    }
    return isNarrowed && schema.uses("format");
  }

  /**
   * The value, with each string that the shape refuses replaced by an equal spelling that it
   * accepts, where there is one. The argument is never changed.
   */
  @SuppressWarnings("ReferenceEquality") // A part that needs no change is not copied.
  public static JsonNode fitted(JsonNode value, @Nullable Shape shape) {
    if (shape == null || !value.isContainer()) {
      return shape != null && value.isString() ? fittedText(value, shape) : value;
    }
    JsonNode result = value;
    for (Map.Entry<String, JsonNode> property : value.properties()) {
      JsonNode fitted = fitted(property.getValue(), shape.property(property.getKey()));
      if (fitted != property.getValue()) {
        result =
            ((ObjectNode) (result == value ? value.deepCopy() : result))
                .set(property.getKey(), fitted);
      }
    }
    for (int i = 0; value.isArray() && i < value.size(); i++) {
      JsonNode fitted = fitted(value.get(i), shape.item(i));
      if (fitted != value.get(i)) {
        result = ((ArrayNode) (result == value ? value.deepCopy() : result)).set(i, fitted);
      }
    }
    return result;
  }

  private static JsonNode fittedText(JsonNode text, Shape shape) {
    String format = shape.annotation("format").asString("");
    if (!FORMATS.contains(format) || !isNarrowed(shape) || shape.accepts(text)) {
      return text;
    }
    return equalTo(text.asString(), format).stream()
        .<JsonNode>map(StringNode::valueOf)
        .filter(shape::accepts)
        .findFirst()
        .orElse(text);
  }

  private static boolean isNarrowed(Shape shape) {
    for (String keyword : NARROWING) {
      if (!shape.annotation(keyword).isMissingNode()) {
        return true;
      }
    }
    return false;
  }

  private static List<String> equalTo(String text, String format) {
    return switch (format) {
      case "date-time", "time" -> times(text);
      case "duration" -> durations(text);
      case "uuid" -> List.of(text.toUpperCase(Locale.ROOT));
      default -> List.of(text + "/");
    };
  }

  /**
   * The equal spellings of a time: with 0 to 9 digits after the seconds, and with Z or +00:00 for
   * UTC.
   */
  private static List<String> times(String text) {
    Matcher parts =
        Pattern.compile("(.*\\d\\d:\\d\\d:\\d\\d)(?:\\.(\\d*?)0*)?(Z|[-+].*)").matcher(text);
    List<String> spellings = new ArrayList<>();
    if (parts.matches()) {
      String fraction = requireNonNullElse(parts.group(2), "");
      String offset = parts.group(3);
      for (String digits = fraction; digits.length() <= 9; digits += "0") {
        for (String zone : offset.equals("Z") ? List.of("Z", "+00:00") : List.of(offset)) {
          spellings.add(parts.group(1) + (digits.isEmpty() ? "" : ".") + digits + zone);
        }
      }
    }
    return spellings;
  }

  /** The equal spellings of a duration, one for each choice of units that holds it exactly. */
  private static List<String> durations(String text) {
    List<String> spellings = new ArrayList<>();
    if (Scalars.text(text, Duration.class) instanceof Duration duration
        && duration.toNanosPart() == 0) {
      for (String units :
          List.of(
              "W", "D", "H", "M", "S", "DH", "HM", "MS", "DHM", "HMS", "DHMS", "DM", "DS", "HS")) {
        long left = duration.toSeconds();
        StringBuilder spelling = new StringBuilder("P");
        for (int i = 0; i < units.length(); i++) {
          char unit = units.charAt(i);
          long size = SECONDS_IN_UNIT[UNITS.indexOf(unit)];
          boolean startsTime = size < 86_400 && spelling.indexOf("T") < 0;
          spelling.append(startsTime ? "T" : "").append(left / size).append(unit);
          left %= size;
        }
        if (left == 0) {
          spellings.add(spelling.toString());
        }
      }
    }
    return spellings;
  }
}
