package dev.schemarun.schema.internal.json;

import dev.schemarun.schema.UnreadableException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import tools.jackson.databind.JsonNode;

/** Reads a file that may be JSON or YAML. */
public final class Documents {
  private Documents() {}

  /**
   * Reads a document. Unquoted YAML scalars become {@link PlainScalar}s. The name's ending picks
   * the syntax. Without a known ending, text that starts like JSON is read strictly as JSON, so
   * that a mistake in it is not accepted as YAML.
   */
  public static JsonNode read(InputStream in, String name) {
    try {
      String text = TextDecoder.read(in);
      String lowerName = name.toLowerCase(Locale.ROOT);
      boolean isYaml =
          lowerName.endsWith(".yaml")
              || lowerName.endsWith(".yml")
              || (!lowerName.endsWith(".json") && !startsLikeJson(text.strip()));
      return isYaml ? YamlReader.read(text) : JsonReader.read(text);
    } catch (UnreadableException e) {
      throw e.in(name);
    } catch (IOException e) {
      throw new UnreadableException("cannot read " + name + ": " + e.getMessage());
    }
  }

  public static JsonNode read(Path file) {
    if (Files.isDirectory(file)) {
      throw new UnreadableException("cannot read " + file + ": it is a folder");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return read(in, file.toString());
    } catch (IOException e) {
      String cause = Files.exists(file) ? "permission denied" : "no such file";
      throw new UnreadableException("cannot read " + file + ": " + cause);
    }
  }

  private static boolean startsLikeJson(String text) {
    return text.startsWith("{")
        || text.startsWith("[")
        || (text.startsWith("\"") && text.endsWith("\"") && !text.contains("\": "))
        || text.equals("true")
        || text.equals("false")
        || Numbers.isPlain(text);
  }
}
