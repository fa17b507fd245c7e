package dev.schemarun.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * The lines under a transcript's heading, as files. A line such as "--- defs.yaml" starts a file,
 * and whatever comes before the first such line is the file schema.yaml.
 */
public final class GivenFiles extends ClassLoader {
  public static final String SCHEMA = "schema.yaml";

  private final Map<String, String> texts = new LinkedHashMap<>();

  public GivenFiles(String given) {
    String name = SCHEMA;
    for (String line : given.lines().toList()) {
      if (line.startsWith("--- ")) {
        name = line.substring("--- ".length());
        texts.put(name, "");
      } else {
        texts.merge(name, line + "\n", String::concat);
      }
    }
  }

  public Set<String> names() {
    return texts.keySet();
  }

  /** The file's text, which is empty if there is no such file. */
  public String text(String name) {
    return texts.getOrDefault(name, "");
  }

  public void writeTo(Path folder) throws IOException {
    for (String name : names()) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.writeString(folder.resolve(name), text(name));
    }
  }

  @Override
  public InputStream getResourceAsStream(String name) {
    return texts.containsKey(name) ? new ByteArrayInputStream(text(name).getBytes(UTF_8)) : null;
  }
}
