package dev.schemarun.processor;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.ProcedureProvider;
import dev.schemarun.schema.internal.support.Json;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class GeneratedTypesTest {
  @TempDir Path folder;

  private static JsonNode json(String text) {
    return Json.read(text.replace('\'', '"'));
  }

  /** The components as Java declares them, without packages. */
  private static String componentsOf(Class<?> record) {
    return Stream.of(record.getRecordComponents())
        .map(
            c -> c.getGenericType().getTypeName().replaceAll("[\\w.]+[.$]", "") + " " + c.getName())
        .collect(joining(", "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'type': 'string'} | String | 'x'
          {'type': 'boolean'} | boolean | true
          {'type': 'integer', 'minimum': 0, 'maximum': 9} | int | 7
          {'type': 'integer', 'minimum': 0} | long | 9007199254740993
          {'type': 'number'} | BigDecimal | 0.10000000000000000001
          {'type': 'number', 'format': 'double'} | double | 0.1
          {'type': 'string', 'format': 'date'} | LocalDate | '2026-01-05'
          {'type': 'string', 'format': 'date-time'} | OffsetDateTime | '2026-01-05T09:00:00+05:30'
          {'type': 'string', 'format': 'time'} | OffsetTime | '09:00:00-03:00'
          {'type': 'string', 'format': 'duration'} | Duration | 'PT1H0M5S'
          {'type': 'string', 'format': 'uuid'} | UUID | '123e4567-e89b-12d3-a456-426614174000'
          {'type': 'string', 'format': 'uri'} | URI | 'https://example.org/a?b'
          {'type': 'string', 'format': 'path'} | Path | 'report:2026.txt'
          {'enum': ['low', 'past-due', '2x', '', '*']} | X | 'past-due'
          {'type': ['string', 'null']} | Optional<String> | null
          {'type': 'array', 'items': {'type': ['integer', 'null']}} | List<Optional<Long>> | [1, null]
          {'type': 'object', 'additionalProperties': {'type': 'boolean'}} | Map<String, Boolean> | {'b': true, 'a': false}
          {'properties': {'a': {}}} | JsonNode | 'no object'
                {'type': 'array', 'prefixItems': [{'type': 'string'}, {'type': 'integer'}], 'minItems': 1} | X | ['a', 2, {}]
          {'type': ['string', 'integer']} | JsonNode | 7
          {'type': 'array', 'items': {'$ref': '#/properties/x'}} | List<List<JsonNode>> | [[[]]]
          """)
  void eachKindOfSchemaHasItsTypeAndComesBackUnchanged(String schema, String type, String value)
      throws Exception {
    assumeFalse(
        type.equals("Path") && OS.WINDOWS.isCurrentOs(),
        "Windows allows no colon in a file's name");
    Compilation compiled =
        Compilation.ofSchema(
            folder,
            "{'type': 'object', 'required': ['x'], 'additionalProperties': false, 'properties': {'x': "
                + schema
                + "}}");
    assertEquals(type + " x", componentsOf(compiled.load("T")));
    compiled.roundTrip("T", json("{'x': " + value + "}"));
  }

  @Test
  void absentNullAndUndeclaredPropertiesAreAllKept() throws Exception {
    Compilation compiled =
        Compilation.ofSchema(
            folder,
            "{'properties': {'a': {'type': 'string'}, 'b': {'type': ['string', 'null']}, 'c': {'type': 'string', 'default': 'x'}, 'd': {'type': 'string', 'default': 1}}}");
    assertEquals(
        "Optional<String> a, Nullish<String> b, String c, Optional<String> d, Map<String, JsonNode> otherProperties",
        componentsOf(compiled.load("T")));
    for (String sample : List.of("{}", "{'b': null}", "{'a': 'x', 'b': 'y', 'z': [1]}")) {
      compiled.roundTrip("T", json(sample));
    }
  }

  @Test
  void aTaggedUnionIsSealedAndADefinitionIsOneTypeHoweverOftenItRecurs() throws Exception {
    Compilation compiled =
        Compilation.ofSchema(
            folder,
            """
            {'oneOf': [{'$ref': '#/$defs/Leaf'}, {'type': 'object', 'required': ['kind'], 'properties': {
                'kind': {'const': 'fork'}, 'first': {'$ref': '#/$defs/Leaf'}, 'rest': {'type': 'array', 'items': {'$ref': '#'}}}}],
             '$defs': {'Leaf': {'type': 'object', 'required': ['kind'], 'properties': {'kind': {'const': 'leaf'}}}}}
            """);
    assertEquals(
        List.of("Leaf", "Fork"),
        Stream.of(compiled.load("T").getPermittedSubclasses()).map(Class::getSimpleName).toList());
    assertEquals(
        "Optional<Leaf> first, Optional<List<T>> rest, Map<String, JsonNode> otherProperties",
        componentsOf(compiled.load("T$Fork")));
    compiled.roundTrip(
        "T", json("{'kind': 'fork', 'first': {'kind': 'leaf'}, 'rest': [{'kind': 'fork'}]}"));
  }

  @Test
  void awkwardNamesAndTextStayWhatTheyAre() throws Exception {
    List<String> names =
        List.of(
            "class",
            "2fa",
            "$schema",
            "a-b",
            "a_b",
            "aB",
            "name",
            "Name",
            "toString",
            "",
            "größe",
            "string",
            "fields",
            "json",
            "a\\\"$L");
    String enumeration =
        "{'description': '*/ @param \\\\u000a <b> {@code $T', 'enum': ['a', 'A', '\\\\u0022\\n']}";
    Compilation compiled =
        Compilation.ofSchema(
            folder,
            names.stream()
                .map(name -> "'" + name + "': " + enumeration)
                .collect(joining(", ", "{'additionalProperties': false, 'properties': {", "}}")));
    assertEquals(
        "class_ _2fa schema aB2 aB3 aB name name2 toString_ value größe string fields json aL",
        Stream.of(compiled.load("T").getRecordComponents())
            .map(RecordComponent::getName)
            .collect(joining(" ")));
    compiled.roundTrip(
        "T",
        json(names.stream().map(name -> "'" + name + "': 'A'").collect(joining(", ", "{", "}"))));
  }

  @Test
  void thousandsOfPropertiesInAVeryLargeSchemaCompile() throws Exception {
    Compilation compiled =
        Compilation.ofSchema(
            folder,
            IntStream.range(0, 2_500)
                .mapToObj(i -> "'p" + i + "': {'type': 'integer', 'description': 'é" + i + "'}")
                .collect(joining(", ", "{'properties': {", "}}")));
    Object value = compiled.roundTrip("T", json("{'p2499': 7, 'other': 1}"));
    assertEquals(Optional.of(7L), value.getClass().getMethod("p2499").invoke(value));
    assertEquals(
        "p2499 is too large or too precise for this procedure",
        assertThrows(
                ProcedureException.class, () -> compiled.roundTrip("T", json("{'p2499': 1e30}")))
            .getMessage());
  }

  @Test
  void aClassWithTooManyPropertiesForARecordShowsNoneIfOneIsSecret() throws Exception {
    Compilation compiled =
        Compilation.ofSchema(
            folder,
            IntStream.range(0, 121)
                .mapToObj(i -> "'p" + i + "': {'writeOnly': " + (i == 7) + "}")
                .collect(joining(", ", "{'properties': {", "}}")));
    assertEquals("T[***]", compiled.roundTrip("T", json("{'p7': 'hunter2'}")).toString());
  }

  @Test
  void aLongChainOfDefinitionsIsTypedToItsEnd() throws Exception {
    Files.writeString(
        folder.resolve("chain.yaml"),
        IntStream.range(0, 60)
            .mapToObj(i ->
                "D"
                    + i
                    + ": {type: object, properties: {next: {$ref: '#/$defs/D"
                    + (i + 1) % 60
                    + "'}}}")
            .collect(joining(", ", "$defs: {", "}")));
    Compilation compiled =
        Compilation.of(folder, "@FromSchema(resource = \"/chain.yaml\") class Tools {}");
    assertEquals(
        "Optional<D0> next, Map<String, JsonNode> otherProperties",
        componentsOf(compiled.load("D59")));
  }

  @Test
  void mavenIsMadeToCompileAgainSinceItDoesNotWatchSchemas() throws IOException {
    Path sources =
        Files.createDirectories(
                folder.resolve("maven-status/maven-compiler-plugin/compile/default-compile"))
            .resolve("inputFiles.lst");
    Files.writeString(sources, "Tools.java");
    Compilation.ofSchema(Files.createDirectory(folder.resolve("classes")), "{}");
    assertEquals(
        List.of("Tools.java", "the-schemas-of-generated-types"), Files.readAllLines(sources));
  }

  @Test
  void aBrokenSchemaOrAMissingResourceIsAnErrorAtItsAnnotation() throws IOException {
    assertEquals(
        List.of(
            "Tools.java:2: A (gone.json): cannot read p/gone.json: no such resource",
            "Tools.java:3: B: Tools.java:3: #/properties/n/minimum: must be a number",
            "Tools.java:4: C: line 1, column 2: not valid JSON: it ends too early"),
        Compilation.of(
                folder,
                """
                @FromSchema(name = "A", resource = "gone.json")
                @FromSchema(name = "B", json = "{\\"properties\\": {\\"n\\": {\\"minimum\\": []}}}")
                @FromSchema(name = "C", json = "{")
                class Tools {}
                """)
            .errors());
  }

  private static final String TYPES =
      """
      @FromSchema(name = "Where", json = "{\\"properties\\": {\\"dir\\": {\\"type\\": \\"string\\", \\"default\\": \\"d\\"}}}")
      @FromSchema(name = "In", json = "{\\"required\\": [\\"n\\"], \\"properties\\": {\\"n\\": {\\"type\\": \\"integer\\"}}}")
      @FromSchema(name = "Out", json = "{\\"required\\": [\\"text\\"], \\"properties\\": {\\"text\\": {\\"type\\": \\"string\\"}}}")
      """;

  @Test
  void queriesStreamsFuturesAndBasesAreTypedAndTheProviderIsListed() throws Exception {
    Compilation compiled =
        Compilation.of(
            folder,
            TYPES
                + """
                public class Tools implements ProcedureProvider {
                  public Router procedures() {
                    return Router.of(
                        Base.empty().input(Where.TYPE).query("a").input(In.TYPE).description("A").output(Out.TYPE)
                            .handle((in, c) -> new Out(c.get(Where.TYPE).dir() + in.n() + in.otherProperties())),
                        Procedure.stream("b").input(In.TYPE).output(Out.TYPE).handleStream((in, c) -> java.util.stream.Stream.of(new Out("s"))),
                        Procedure.mutation("c").output(Out.TYPE).handleAsync((in, c) -> java.util.concurrent.CompletableFuture.completedFuture(new Out("f"))));
                  }
                  public static List<String> texts() {
                    Caller caller = Caller.of(new Tools().procedures());
                    return List.of(caller.call("a", new In(1), Out.TYPE).text(), caller.stream("b", new In(1), Out.TYPE).toList().get(0).text(), caller.call("c", null, Out.TYPE).text());
                  }
                }
                """);
    assertEquals(List.of("d1{}", "s", "f"), compiled.load("Tools").getMethod("texts").invoke(null));
    assertEquals(
        "p.Tools\n",
        Files.readString(folder.resolve("META-INF/services/" + ProcedureProvider.class.getName())));
  }

  @ParameterizedTest
  @ValueSource(strings = {"new Out(in.nmae())", "\"text\""})
  void aWrongAccessorOrResultDoesNotCompile(String result) throws IOException {
    Compilation compiled =
        Compilation.of(
            folder,
            TYPES
                + "class Tools { Procedure p = Procedure.query(\"a\").input(In.TYPE).output(Out.TYPE).handle((in, c) -> "
                + result
                + "); }");
    assertEquals(
        List.of("Tools.java:5"),
        compiled.errors().stream().map(error -> error.substring(0, error.indexOf(": "))).toList());
  }

  @Test
  void pastOneHundredAndTwentyPropertiesARecordIsAClassWithTheSameAccessors() throws Exception {
    IntFunction<String> schema =
        count ->
            IntStream.range(0, count)
                .mapToObj(i -> "'p" + i + "': {'type': 'string'}")
                .collect(joining(", ", "{'properties': {", "}}"));
    assertTrue(Compilation.ofSchema(folder, schema.apply(120)).load("T").isRecord());
    assertEquals(
        List.of(
            "class T : JsonValue",
            "  TypedSchema<T> TYPE",
            "  JsonNode toJson()",
            "  Map<String, JsonNode> otherProperties()",
            "  Optional<String> p0()",
            "  T withP0(String)",
            "  static T fromJson(JsonNode)",
            "  static T.Builder builder()",
            "class T.Builder",
            "  T build()",
            "  T.Builder otherProperties(Map<String, JsonNode>)",
            "  T.Builder p0(String)"),
        PublicMembers.of(
                Compilation.ofSchema(
                        Files.createDirectory(folder.resolve("wide")), schema.apply(121))
                    .load("T"))
            .lines()
            .filter(line -> !line.matches(".*[pP][1-9].*"))
            .toList());
  }
}
