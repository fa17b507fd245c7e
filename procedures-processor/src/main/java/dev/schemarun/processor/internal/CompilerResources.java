package dev.schemarun.processor.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.CompiledSchema;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.SourceLines;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.annotation.processing.Filer;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/**
 * Finds resources where the compiler does: in the class output, the source path, then the class
 * path. A schema that is written in its annotation counts as one more resource of its package, so
 * that its references find the same files.
 */
final class CompilerResources extends ClassLoader {
  private static final List<StandardLocation> LOCATIONS =
      List.of(
          StandardLocation.CLASS_OUTPUT, StandardLocation.SOURCE_PATH, StandardLocation.CLASS_PATH);

  private final Filer filer;
  private final Map<String, String> texts = new HashMap<>();

  /** The annotation that each of those texts is written in. */
  private final Map<String, Request> requests = new HashMap<>();

  private final Map<String, StandardLocation> found = new TreeMap<>();

  CompilerResources(Filer filer) {
    super(null);
    this.filer = filer;
  }

  /**
   * The name, from the root of the class path, under which this loader has the request's schema.
   */
  String nameOf(Request request) {
    List<String> given =
        Stream.of("resource", "json", "yaml")
            .filter(member -> !request.text(member).isEmpty())
            .toList();
    if (given.size() != 1) {
      throw new BrokenSchemaException("give exactly one of resource, json and yaml");
    }
    String folder =
        request.packageName().isEmpty() ? "" : request.packageName().replace('.', '/') + "/";
    String text = request.text(given.get(0));
    if (given.contains("resource")) {
      return text.startsWith("/") ? text.substring(1) : folder + text;
    }
    String name = folder + "@" + texts.size() + "." + given.get(0);
    texts.put(name, text);
    requests.put(name, request);
    return name;
  }

  /**
   * The notes on a schema that are most likely about a slip, which is text that YAML has cut at a
   * comma.
   */
  static Stream<String> slipsIn(CompiledSchema schema) {
    return schema.notes().stream()
        .filter(note -> note.contains(" has no value; "))
        .map(note -> note.replaceFirst(" on line \\d+ has no value; ", " has no value; "));
  }

  /**
   * Rewrites a message that starts with a place, as in "a.yaml#/$defs/A: ", to start with the file
   * and its line. For a schema that is written in its annotation, the file is the Java source.
   */
  String withLine(String message) {
    Matcher place = Pattern.compile("(?s)([^#]+)#(.*?): (.*)").matcher(message);
    String name = place.matches() ? place.group(1) : "";
    try (InputStream in = name.isEmpty() ? null : getResourceAsStream(name)) {
      OptionalInt line =
          in == null
              ? OptionalInt.empty()
              : SourceLines.of(Json.text(in), place.group(2), place.group(3));
      if (line.isEmpty()) {
        return message;
      }
      Request request = requests.get(name);
      return (request == null
              ? name + ":" + line.getAsInt()
              : request.placeOfLine(name.replaceAll(".*\\.", ""), line.getAsInt()))
          + ": "
          + message.substring(name.length());
    } catch (IOException e) {
      return message;
    }
  }

  /** Whether the place is the root of a schema that is written in its annotation. */
  static boolean isRootOfText(String place) {
    return readable(place).equals("#");
  }

  /** The message without the names that {@link #nameOf} makes up. */
  static String readable(String message) {
    return message.replaceAll("[^\\s']*@\\d+\\.(json|yaml)(, |: )?", "");
  }

  /** The files that have been read, each with where it was found. */
  Map<String, StandardLocation> found() {
    return found;
  }

  @Override
  public @Nullable InputStream getResourceAsStream(String name) {
    if (texts.containsKey(name)) {
      return new ByteArrayInputStream(texts.get(name).getBytes(UTF_8));
    }
    for (StandardLocation location : LOCATIONS) {
      try {
        String path =
            URI.create("/")
                .resolve("./" + name.replace("%", "%25").replace(" ", "%20"))
                .getPath()
                .substring(1);
        InputStream in = filer.getResource(location, "", path).openInputStream();
        found.put(path, location);
        return in;
      } catch (IOException | IllegalArgumentException ignored) {
        // It is not in this location.
      }
    }
    return null;
  }
}
