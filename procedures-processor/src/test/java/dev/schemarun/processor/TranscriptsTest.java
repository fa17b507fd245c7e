package dev.schemarun.processor;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.TypedSchema;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.testing.GivenFiles;
import dev.schemarun.testing.Transcript;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compiles the files under each heading. Tools.java holds the annotations; without it, one
 * annotation without a name reads schema.yaml.
 *
 * <p>"types" lists what was generated, or the errors. "parse T JSON" prints a Java value, "schema
 * T" prints its schema, and "services" prints the service files.
 */
class TranscriptsTest {
  @TestFactory
  List<DynamicNode> theProcessorAnswersAsTheTranscriptsSay(@TempDir Path root) throws IOException {
    return Transcript.testsIn(
        "processor",
        given -> {
          Path folder = Files.createTempDirectory(root, "");
          GivenFiles files = new GivenFiles(given);
          files.writeTo(folder);
          String source = files.text("Tools.java");
          Compilation compiled =
              Compilation.of(
                  folder,
                  source.isEmpty()
                      ? "@FromSchema(resource = \"/schema.yaml\") class Tools {}"
                      : source);
          return command -> answer(compiled, command.split(" ", 3));
        });
  }

  private static String answer(Compilation compiled, String[] words) throws Exception {
    return switch (words[0]) {
      case "types" -> messages(compiled) + (compiled.succeeded() ? types(compiled) : "");
      case "services" ->
          messages(compiled) + services(compiled.folder().resolve("META-INF/services"));
      case "schema" -> typeOf(compiled, words[1]).schema().json().toString();
      case "parse" -> parse(compiled, words[1], words[2]);
      default -> throw new IllegalArgumentException(words[0]);
    };
  }

  private static String messages(Compilation compiled) {
    return Stream.concat(
            compiled.errors().stream().map(error -> "error: " + error + "\n"),
            compiled.warnings().stream().map(warning -> "warning: " + warning + "\n"))
        .collect(joining());
  }

  private static String types(Compilation compiled) throws Exception {
    StringBuilder listing = new StringBuilder();
    for (String name : compiled.generated()) {
      // The members are the same in both forms, and ReleasedNamesTest lists them.
      PublicMembers.of(compiled.load(name))
          .replace(" : JsonValue", "")
          .lines()
          .filter(line ->
              !line.startsWith(" ")
                  || (line.endsWith(" TYPE") && !line.contains("<" + name + "> "))
                  || line.endsWith(">> TYPE"))
          .forEach(line -> listing.append(line).append('\n'));
    }
    return listing.toString();
  }

  private static String services(Path folder) throws IOException {
    StringBuilder listing = new StringBuilder();
    for (String name :
        new TreeSet<>(List.of(requireNonNullElse(folder.toFile().list(), new String[0])))) {
      listing
          .append(name.replaceAll(".*\\.", ""))
          .append(": ")
          .append(Files.readAllLines(folder.resolve(name)))
          .append('\n');
    }
    return listing.toString();
  }

  private static String parse(Compilation compiled, String name, String json) throws Exception {
    try {
      String shown = typeOf(compiled, name).parse(json).toString();
      compiled.roundTrip(name, Json.read(json));
      return shown;
    } catch (ProcedureException e) {
      return "refused: " + e.getMessage();
    }
  }

  private static TypedSchema<?> typeOf(Compilation compiled, String name) throws Exception {
    return (TypedSchema<?>) compiled.load(name).getField("TYPE").get(null);
  }
}
