package dev.schemarun.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.schema.internal.support.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Runs the tables in cases/: a schema, some words, and the input, error or help that they give. */
class CasesTest {
  @TestFactory
  Stream<DynamicTest> cases(@TempDir Path folder) throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (String table : List.of("basics", "edges", "reports", "more")) {
      for (JsonNode group :
          Json.read(Files.readString(Path.of("src/test/resources/cases", table + ".json")))) {
        Path schema =
            Files.writeString(
                folder.resolve(tests.size() + ".json"), group.get("schema").toString());
        for (JsonNode test : group.get("cases")) {
          tests.add(
              DynamicTest.dynamicTest(
                  group.get("id").asString() + " " + Json.compact(test.get("argv")),
                  () -> check(schema, test)));
        }
      }
    }
    return tests.stream();
  }

  private static void check(Path schema, JsonNode test) {
    List<String> words = new ArrayList<>(List.of("--schema", schema.toString()));
    test.get("argv").forEach(word -> words.add(word.asString()));
    Map<String, String> environment = new HashMap<>();
    test.path("env").forEachEntry((name, value) -> environment.put(name, value.asString()));
    Outcome outcome =
        Outcome.of(
            Cli.builder("runner").discover(),
            test.path("stdin").asString("").getBytes(UTF_8),
            environment,
            words.toArray(String[]::new));
    String context = test.get("argv") + " gave " + outcome;
    if (test.has("input")) {
      assertEquals(0, outcome.status(), context);
      assertEquals(test.get("input"), Json.read(outcome.out()), context);
    } else {
      String text = test.has("error") ? outcome.error() : outcome.out();
      assertFalse(text.isBlank(), context);
      test.get(test.has("error") ? "error" : "help")
          .forEach(word -> assertTrue(text.contains(word.asString()), context));
    }
    test.path("not")
        .forEach(word ->
            assertFalse((outcome.out() + outcome.err()).contains(word.asString()), context));
  }
}
