package dev.schemarun.schema.internal.shape;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.json.JsonReader;
import dev.schemarun.schema.internal.json.Numbers;
import dev.schemarun.schema.internal.json.PlainScalar;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;

/**
 * Reads text as a value of a shape. The schema decides the type, so "007" is a string or a number
 * depending on what the schema wants.
 */
public final class WordReader {
  private WordReader() {}

  /** One word. A word that means nothing here stays a string, for the validator to refuse. */
  public static JsonNode read(SchemaShape shape, String word) {
    List<JsonNode> readings = readings(shape.possibleValues(), word);
    if (readings.isEmpty() && shape.certainValues().isAll()) {
      readings = readings(shape.certainValues(), word);
    }
    if (shape.annotation("format").asString("").equals("duration")) {
      ShortDurations.read(word).map(NODES::stringNode).ifPresent(readings::add);
    }
    return readings.isEmpty() ? NODES.stringNode(word) : firstThatFits(shape, readings);
  }

  /** The words of a repeated flag whose value may be a list. */
  public static JsonNode readList(SchemaShape shape, List<String> words) {
    if (words.size() > 1) {
      return items(shape, words);
    }
    List<JsonNode> readings = new ArrayList<>();
    for (JsonNode reading : readings(shape.possibleValues(), words.get(0))) {
      // A JSON array with items of the right types is the whole list, even if it breaks a rule. So
      // "[]" for a list that must not be empty is an error, and does not become a list with the one
      // item "[]".
      if (reading.isArray() && !shape.isOpen(JsonType.STRING) && hasRightTypes(shape, reading)) {
        return reading;
      }
      readings.add(reading);
    }
    JsonNode oneItem = items(shape, words);
    boolean isListInList = oneItem.get(0).isArray() && shape.isOnly(JsonType.ARRAY);
    // As for a single value, "null" is null only where it cannot be the string.
    int nullAt = oneItem.get(0).isString() ? readings.indexOf(NODES.nullNode()) : -1;
    readings.add(isListInList ? 0 : nullAt >= 0 ? nullAt : readings.size(), oneItem);
    return firstThatFits(shape, readings);
  }

  /**
   * Reads an unquoted YAML scalar. YAML's own spellings of null and booleans count, and any other
   * text is read like a flag's value.
   */
  public static JsonNode readPlain(SchemaShape shape, PlainScalar scalar) {
    PossibleValues possible = shape.possibleValues();
    String text = scalar.asString();
    boolean wantsNumber =
        (possible.has(JsonType.INTEGER) || possible.has(JsonType.NUMBER))
            && !possible.isOpen(JsonType.STRING)
            && !possible.values().contains(scalar);
    if (wantsNumber && scalar.isAmbiguousNumber()) {
      String digits = text.replaceFirst("0+", "");
      throw new UnreadableException(
          shape.isSecret()
              ? "a number with a leading zero is ambiguous"
              : text
                  + " is ambiguous; write "
                  + digits
                  + (text.startsWith("0") ? ", or 0o" + digits + " for octal" : ""));
    }
    if (wantsNumber && scalar.inOtherBase().isPresent()) {
      return scalar.inOtherBase().get();
    }
    JsonNode looks = Numbers.isDecimal(text) ? scalar : scalar.byLooks();
    boolean isNullOrBoolean =
        looks.isNull()
            || (looks.isBoolean() && possible.has(JsonType.BOOLEAN) && shape.accepts(looks));
    return isNullOrBoolean ? looks : read(shape, text);
  }

  /** An environment variable's word, in which a boolean may also be 1, 0, yes, no, on or off. */
  public static JsonNode readVariable(SchemaShape shape, String word) {
    JsonNode value =
        shape.declares(JsonType.ARRAY) ? readList(shape, List.of(word)) : read(shape, word);
    int truth =
        shape.declares(JsonType.BOOLEAN)
            ? List.of("1", "yes", "on", "0", "no", "off").indexOf(word.toLowerCase(Locale.ROOT))
            : -1;
    return truth < 0 || (shape.allows(JsonType.of(value)) && shape.accepts(value))
        ? value
        : NODES.booleanNode(truth < 3);
  }

  /** Why the word, which starts like JSON, is not JSON. */
  public static Optional<String> jsonFault(String word) {
    try {
      if (word.strip().startsWith("{") || word.strip().startsWith("[")) {
        JsonReader.read(word);
      }
      return Optional.empty();
    } catch (UnreadableException e) {
      return Optional.of(e.reason());
    }
  }

  /** The values that the word could stand for, in order of preference. */
  private static List<JsonNode> readings(PossibleValues possible, String word) {
    List<JsonNode> readings = new ArrayList<>();
    boolean anyText = possible.isOpen(JsonType.STRING);
    boolean numeric =
        (possible.has(JsonType.INTEGER) || possible.has(JsonType.NUMBER))
            && Numbers.isDecimal(word);
    boolean plain = numeric && Numbers.isPlain(word);
    String start = anyText ? word : word.stripLeading();
    if (plain) {
      readings.add(Numbers.read(word));
    } else if (word.equals("true") || word.equals("false")) {
      readings.add(NODES.booleanNode(word.equals("true")));
    } else if ((start.startsWith("{") && possible.has(JsonType.OBJECT))
        || (start.startsWith("[") && possible.has(JsonType.ARRAY))) {
      if (jsonFault(word).isEmpty()) {
        readings.add(JsonReader.read(word));
      }
    }
    readings.add(NODES.stringNode(word));
    // If any string is allowed, 1.10 is first tried as a string, because it may be a version, and
    // 007 is never tried as a number.
    if (numeric && !plain && (!anyText || (word.contains(".") && Numbers.isPlain(word + "1")))) {
      readings.add(
          possible.has(JsonType.NUMBER) ? Numbers.readWithScale(word) : Numbers.read(word));
    } else if (!anyText
        && readings.size() == 1
        && (word.equalsIgnoreCase("true") || word.equalsIgnoreCase("false"))) {
      readings.add(NODES.booleanNode(word.equalsIgnoreCase("true")));
    } else if (word.equals("null")) {
      readings.add(NODES.nullNode());
    }
    for (Iterator<JsonNode> each = readings.iterator(); each.hasNext(); ) {
      if (!possible.has(JsonType.of(each.next()))) {
        each.remove();
      }
    }
    return readings;
  }

  private static JsonNode firstThatFits(SchemaShape shape, List<JsonNode> readings) {
    if (readings.size() > 1) {
      for (JsonNode reading : readings) {
        if (Defaults.fits(shape, reading)) {
          return reading;
        }
      }
    }
    return readings.get(0);
  }

  private static JsonNode items(SchemaShape shape, List<String> words) {
    ArrayNode items = NODES.arrayNode();
    for (String word : words) {
      items.add(read(shape.item(items.size()), word));
    }
    return items;
  }

  private static boolean hasRightTypes(SchemaShape list, JsonNode array) {
    for (int i = 0; i < array.size(); i++) {
      if (!list.item(i).certainValues().has(JsonType.of(array.get(i)))) {
        return false;
      }
    }
    return true;
  }
}
