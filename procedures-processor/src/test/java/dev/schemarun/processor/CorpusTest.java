package dev.schemarun.processor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.schemarun.schema.Schema;
import dev.schemarun.schema.form.Signature;
import dev.schemarun.schema.internal.support.Json;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Public schemas and their samples, from the folder that the property "corpus" names. Without it,
 * this is left out of the build.
 */
class CorpusTest {
  @TestFactory
  Stream<DynamicTest> everySchemaCompilesAndItsSamplesComeBackUnchanged(@TempDir Path folder)
      throws IOException {
    Path corpus = Path.of(System.getProperty("corpus"));
    Map<Path, JsonNode> groups = new LinkedHashMap<>();
    for (String table : List.of("schemastore.jsonl", "github-tools.jsonl", "real/cases.jsonl")) {
      for (String line : Files.readAllLines(corpus.resolve(table))) {
        JsonNode group = Json.read(line);
        groups.put(corpus.resolve(table).resolveSibling(group.get("schemaFile").asString()), group);
      }
    }
    assertFalse(groups.isEmpty());
    return groups.entrySet().stream()
        .map(entry ->
            DynamicTest.dynamicTest(
                entry.getValue().get("id").asString(),
                () ->
                    check(
                        Files.createTempDirectory(folder, ""),
                        entry.getKey(),
                        entry.getValue().get("cases"))));
  }

  private static void check(Path folder, Path schema, JsonNode cases) throws Exception {
    String file = "/" + schema.getFileName();
    Compilation named = compile(folder, schema, "name = \"T\", resource = \"" + file + "\"");
    roundTrip(named, schema, cases);
    // Without a name, a mistake is an error, in a definition that is only a group too. So are two
    // definitions that would have one Java name.
    if (named.warnings().isEmpty()) {
      Compilation all = compile(folder, schema, "yaml = \"$defs: {T: {$ref: " + file + "}}\"");
      if (all.succeeded()
          || !all.errors().stream()
              .allMatch(error -> error.matches(".*(the default is not valid|would both be).*"))) {
        roundTrip(all, schema, cases);
      }
    }
  }

  private static Compilation compile(Path root, Path schema, String members) throws IOException {
    Path folder = Files.createTempDirectory(root, "");
    Files.copy(schema, folder.resolve(schema.getFileName().toString()));
    return Compilation.of(folder, "@FromSchema(" + members + ") class Tools {}");
  }

  private static void roundTrip(Compilation compiled, Path schema, JsonNode cases)
      throws Exception {
    assertEquals(List.of(), compiled.errors(), schema::toString);
    for (JsonNode test : cases) {
      if (test.has("contains")) {
        JsonNode sample = sampleOf(schema, test);
        // Some cases expect only the part of the input that they are about.
        if (!schema.getParent().endsWith("real")
            || Schema.file(schema).compile().check(sample).problems().isEmpty()) {
          compiled.roundTrip("T", sample);
        }
      }
    }
  }

  /**
   * A case that pipes a document in expects only a part of it back, so that part is laid over it.
   */
  private static JsonNode sampleOf(Path schema, JsonNode test) {
    if (!test.has("stdin")) {
      return test.get("contains");
    }
    JsonNode piped =
        Signature.of(Schema.file(schema).compile())
            .read(new ByteArrayInputStream(test.get("stdin").asString().getBytes(UTF_8)), "stdin");
    return overlay(piped, test.get("contains"));
  }

  private static JsonNode overlay(JsonNode beneath, JsonNode above) {
    if (!(beneath instanceof ObjectNode merged)) {
      return above;
    }
    above.forEachEntry((name, value) -> merged.set(name, overlay(merged.path(name), value)));
    return merged;
  }
}
