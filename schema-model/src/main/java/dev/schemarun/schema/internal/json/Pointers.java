package dev.schemarun.schema.internal.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** Converts between JSON Pointers and paths, which are lists of property names and indexes. */
public final class Pointers {
  private Pointers() {}

  public static String of(List<String> path) {
    StringBuilder pointer = new StringBuilder();
    for (String step : path) {
      pointer.append('/').append(step.replace("~", "~0").replace("/", "~1"));
    }
    return pointer.toString();
  }

  public static List<String> pathOf(String pointer) {
    List<String> path = new ArrayList<>();
    String[] steps = pointer.split("/", -1);
    for (int i = 1; i < steps.length; i++) {
      path.add(steps[i].replace("~1", "/").replace("~0", "~"));
    }
    return path;
  }

  public static List<String> append(List<String> path, String step) {
    List<String> longer = new ArrayList<>(path);
    longer.add(step);
    return List.copyOf(longer);
  }

  public static boolean startsWith(List<String> path, List<String> prefix) {
    return path.size() >= prefix.size() && path.subList(0, prefix.size()).equals(prefix);
  }

  /** The property or item that the step names; a missing node if there is none. */
  public static JsonNode child(JsonNode value, String step) {
    return value.isArray() ? value.path(index(step)) : value.path(step);
  }

  /** An array's indexes, or an object's property names. Any other value has none. */
  public static Collection<String> stepsInto(JsonNode value) {
    return value.isArray()
        ? IntStream.range(0, value.size()).mapToObj(Integer::toString).toList()
        : value.propertyNames();
  }

  /** The step as an array index, or -1. */
  public static int index(String step) {
    boolean isIndex = step.length() < 10 && Numbers.isPlain(step) && step.indexOf('.') < 0;
    return isIndex ? Math.max(-1, Integer.parseInt(step)) : -1;
  }

  /**
   * Decodes a URI's percent escapes, which must spell UTF-8. A stray percent sign stays as it is.
   */
  public static String percentDecode(String text) {
    if (text.indexOf('%') < 0) {
      return text;
    }
    byte[] bytes = text.getBytes(UTF_8);
    ByteArrayOutputStream decoded = new ByteArrayOutputStream();
    int i = 0;
    while (i < bytes.length) {
      boolean isEscape =
          bytes[i] == '%'
              && i + 2 < bytes.length
              && HexFormat.isHexDigit(bytes[i + 1])
              && HexFormat.isHexDigit(bytes[i + 2]);
      decoded.write(
          isEscape
              ? HexFormat.fromHexDigit(bytes[i + 1]) * 16 + HexFormat.fromHexDigit(bytes[i + 2])
              : bytes[i]);
      i += isEscape ? 3 : 1;
    }
    return TextDecoder.utf8(decoded.toByteArray());
  }

  /** A path as people write a place in JSON: {@code db.hosts[0].port}. */
  public static String place(List<String> path) {
    StringBuilder place = new StringBuilder();
    for (String step : path) {
      place.append(index(step) >= 0 ? "[" + step + "]" : place.isEmpty() ? step : "." + step);
    }
    return place.isEmpty() ? "input" : place.toString();
  }
}
