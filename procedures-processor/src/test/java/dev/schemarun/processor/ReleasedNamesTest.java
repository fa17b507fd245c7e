package dev.schemarun.processor;

import static java.util.stream.Collectors.joining;

import dev.schemarun.testing.GivenFiles;
import dev.schemarun.testing.Transcript;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Pins the names and signatures that released versions generate, which japicmp cannot see. A line
 * may be added to these transcripts, but none may change.
 *
 * <p>"generate T U" compiles schema.yaml as T and u.yaml as U, and lists their members.
 */
class ReleasedNamesTest {
  @TestFactory
  List<DynamicNode> generatedTypesKeepTheirReleasedNames(@TempDir Path root) throws IOException {
    return Transcript.testsIn(
        "released",
        given -> {
          Path folder = Files.createTempDirectory(root, "");
          new GivenFiles(given).writeTo(folder);
          return command -> generate(folder, Stream.of(command.split(" ")).skip(1).toList());
        });
  }

  private static String generate(Path folder, List<String> names) throws Exception {
    String annotations =
        names.stream()
            .map(name ->
                "@FromSchema(name = \"%s\", resource = \"/%s.yaml\")"
                    .formatted(name, name.equals("T") ? "schema" : name.toLowerCase(Locale.ROOT)))
            .collect(joining("\n"));
    Compilation compiled = Compilation.of(folder, annotations + " class Tools {}");
    StringJoiner listing = new StringJoiner("\n");
    for (String name : names) {
      listing.add(PublicMembers.of(compiled.load(name)));
    }
    return listing.toString();
  }
}
