package dev.schemarun.acceptance;

import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.Router;
import dev.schemarun.schema.CompiledSchema;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.internal.support.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** A schema and values that it accepts, from a table of cases. */
record SchemaSamples(String id, Schema schema, List<JsonNode> valid) {
  static List<SchemaSamples> awkward() throws IOException {
    return read(Path.of("src/test/resources/awkward.jsonl"));
  }

  /** The public schemas in the folder that the property "corpus" names. */
  static List<SchemaSamples> corpus() throws IOException {
    List<SchemaSamples> all = new ArrayList<>();
    for (String table : List.of("schemastore", "github-tools", "real/cases", "json-schema-suite")) {
      all.addAll(read(Path.of(System.getProperty("corpus"), table + ".jsonl")));
    }
    return all;
  }

  /** Queries named p0, p1 and so on, that return their input. */
  static Router echoing(List<SchemaSamples> all) {
    return Router.of(
        IntStream.range(0, all.size())
            .mapToObj(i ->
                Procedure.query("p" + i)
                    .input(all.get(i).schema)
                    .output(all.get(i).schema)
                    .handle((input, context) -> input))
            .toArray(Procedure[]::new));
  }

  private static List<SchemaSamples> read(Path table) throws IOException {
    List<SchemaSamples> all = new ArrayList<>();
    for (String line : Files.readAllLines(table)) {
      JsonNode group = Json.read(line);
      Schema schema =
          group.has("schema")
              ? Schema.of(group.get("schema"))
              : Schema.file(table.resolveSibling(group.get("schemaFile").asString()));
      CompiledSchema compiled = schema.compile();
      // Some cases expect only the part of the input that they are about.
      all.add(
          new SchemaSamples(
              group.get("id").asString(),
              schema,
              Stream.concat(
                      group
                          .path("batch")
                          .valueStream()
                          .filter(test -> test.get("valid").asBoolean())
                          .map(test -> Json.read(test.get("data").asString())),
                      group.path("cases").valueStream().map(test -> test.path("contains")))
                  .filter(
                      value -> !value.isMissingNode() && compiled.check(value).problems().isEmpty())
                  .toList()));
    }
    return all;
  }
}
