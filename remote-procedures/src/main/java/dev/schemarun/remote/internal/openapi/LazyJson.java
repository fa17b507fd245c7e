package dev.schemarun.remote.internal.openapi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.schemarun.schema.ExactJson;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.support.Json;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.POJONode;

/**
 * Reads only the outline of a JSON document: its paths, its operations and the names of its
 * components. Everything deeper is skipped, and is parsed when it is asked for. A call needs one
 * operation of perhaps a thousand. The skipping is done here, by counting brackets, because in a
 * JVM that has just started a parser takes several times as long.
 */
final class LazyJson {
  /** How many levels of objects are read at once, under each key of the root. */
  private static final Map<String, Integer> LEVELS =
      Map.of("\"paths\"", 3, "\"components\"", 2, "\"definitions\"", 1);

  /**
   * A string of more bytes than this is skipped too, because some documents are mostly
   * descriptions.
   */
  private static final int LONGEST_STRING = 300;

  /** A value that has not been parsed yet. It stands in the outline inside a POJONode. */
  private static final class Skipped {
    private final byte[] bytes;
    private final int start;
    private final int length;
    private volatile @Nullable JsonNode tree;

    Skipped(byte[] bytes, int start, int length) {
      this.bytes = bytes;
      this.start = start;
      this.length = length;
    }

    JsonNode tree() {
      JsonNode known = tree;
      if (known == null) {
        known =
            ExactJson.read(
                new ByteArrayInputStream(bytes, start, length),
                "the part at byte " + start + " of the document");
        // Listing the commands reads every description, and they need not all be kept.
        tree = known.isString() ? null : known;
      }
      return known;
    }
  }

  private LazyJson() {}

  /**
   * The outline of a JSON object in UTF-8, or the whole tree of any other document. Throws {@link
   * UnreadableException} if it is malformed.
   */
  static JsonNode read(byte[] bytes, String name) {
    if (new String(bytes, 0, Math.min(bytes.length, 100), ISO_8859_1)
        .matches("(?s)(\\xEF\\xBB\\xBF)?\\s*\\{\\s*\".*")) {
      try {
        String outline = Json.utf8(outlineOf(bytes));
        return withSkippedParts(ExactJson.read(outline), bytes);
      } catch (UnreadableException e) {
        // Reading a smaller document whole finds the same fault, and gives its true line and
        // column.
        if (bytes.length > Json.MOST_BYTES) {
          throw new UnreadableException(name + ": " + e.reason());
        }
      }
    }
    return ExactJson.read(new ByteArrayInputStream(bytes), name);
  }

  /** The value itself, parsed now if it was skipped. */
  static JsonNode open(JsonNode value) {
    return value instanceof POJONode node && node.getPojo() instanceof Skipped skipped
        ? skipped.tree()
        : value;
  }

  /** False if the value is certain to hold none of these ASCII texts. It parses nothing. */
  static boolean mayHold(JsonNode value, String... texts) {
    if (!(value instanceof POJONode node && node.getPojo() instanceof Skipped skipped)) {
      return true;
    }
    String source = new String(skipped.bytes, skipped.start, skipped.length, ISO_8859_1);
    return Stream.of(texts).anyMatch(source::contains);
  }

  /**
   * The document's text, with [[start, length]] in place of each part that is skipped. Every array
   * that holds an array is skipped, so nothing else in the result looks like that.
   */
  private static byte[] outlineOf(byte[] bytes) {
    ByteArrayOutputStream outline = new ByteArrayOutputStream();
    int copied = 0;
    int depth = 0;
    int levels = 0;
    for (int at = 0; at < bytes.length; at++) {
      int start = at;
      boolean isSkipped = false;
      if (bytes[at] == '"') {
        at = endOfString(bytes, at);
        isSkipped = at - start > LONGEST_STRING && isValue(bytes, start);
        if (depth == 1) {
          levels = LEVELS.getOrDefault(new String(bytes, start, at + 1 - start, ISO_8859_1), 0);
        }
      } else if (bytes[at] == '{' && depth <= levels) {
        depth++;
      } else if (bytes[at] == '}') {
        depth--;
      } else if (bytes[at] == '{' || bytes[at] == '[') {
        at = endOfContainer(bytes, at);
        isSkipped = !isShortFlatArray(bytes, start, at);
      }
      if (isSkipped) {
        outline.write(bytes, copied, start - copied);
        outline.writeBytes(("[[" + start + "," + (at + 1 - start) + "]]").getBytes(ISO_8859_1));
        copied = at + 1;
      }
    }
    outline.write(bytes, copied, bytes.length - copied);
    return outline.toByteArray();
  }

  /** Whether the string that starts here follows a colon, and so is not a key. */
  private static boolean isValue(byte[] bytes, int start) {
    int before = start - 1;
    while (Character.isWhitespace(bytes[before])) {
      before--;
    }
    return bytes[before] == ':';
  }

  private static int endOfString(byte[] bytes, int start) {
    for (int at = start + 1; at < bytes.length; at++) {
      if (bytes[at] == '"') {
        return at;
      } else if (bytes[at] == '\\') {
        at++;
      }
    }
    throw new UnreadableException("a string is not closed");
  }

  private static int endOfContainer(byte[] bytes, int start) {
    int depth = 0;
    for (int at = start; at < bytes.length; at++) {
      byte next = bytes[at];
      if (next == '"') {
        at = endOfString(bytes, at);
      } else if (next == '{' || next == '[') {
        depth++;
      } else if ((next == '}' || next == ']') && --depth == 0) {
        return at;
      }
    }
    throw new UnreadableException("a bracket is not closed");
  }

  /** Such an array stays in the outline, because every operation's tags are needed. */
  private static boolean isShortFlatArray(byte[] bytes, int start, int end) {
    if (bytes[start] != '[' || end - start > 1000) {
      return false;
    }
    String inside = new String(bytes, start + 1, end - start, ISO_8859_1);
    return inside.indexOf('[') < 0 && inside.indexOf('{') < 0;
  }

  private static JsonNode withSkippedParts(JsonNode value, byte[] bytes) {
    if (value.path(0).isArray()) {
      JsonNode place = value.get(0);
      return new POJONode(new Skipped(bytes, place.get(0).intValue(), place.get(1).intValue()));
    }
    value.properties().forEach(entry -> entry.setValue(withSkippedParts(entry.getValue(), bytes)));
    return value;
  }
}
