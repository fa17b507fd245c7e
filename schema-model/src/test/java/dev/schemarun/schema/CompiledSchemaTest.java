package dev.schemarun.schema;

import static dev.schemarun.schema.Samples.compile;
import static dev.schemarun.schema.Samples.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.Subschemas;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class CompiledSchemaTest {
  @Test
  void aLazySchemaIsBuiltOnceAndOnlyWhenItIsNeeded() {
    AtomicInteger builds = new AtomicInteger();
    Schema schema = Schema.lazy(() -> json("{'minimum': " + builds.incrementAndGet() + "}"));
    assertEquals(0, builds.get());

    assertEquals(1, schema.compile().validate(json("0")).size());
    assertEquals(1, schema.json().get("minimum").intValue());
  }

  @Test
  void exactJsonRoundsNoNumberAndRefusesARepeatedKey() {
    String exact = "[9007199254740993,0.30000000000000000001]";
    assertEquals(exact, ExactJson.write(ExactJson.read(exact)));
    assertEquals(
        ExactJson.read(exact),
        ExactJson.read(
            new ByteArrayInputStream(
                "- 9007199254740993\n- 0.30000000000000000001".getBytes(UTF_8)),
            "a.yaml"));
    assertThrows(UnreadableException.class, () -> ExactJson.read("{\"a\": 1, \"a\": 2}"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'minimum': 1} | 0 | input: must be 1 or more, got 0
          {'properties': {'a': {'enum': ['csv', 'json']}}} | {'a': 'cvs'} | a: 'cvs' is not one of csv, json; did you mean 'csv'?
          {'items': {'required': ['id']}} | [{}] | [0].id is required
          {'dependentRequired': {'a': ['b']}} | {'a': 1} | b is required with a
          {'anyOf': [{'required': ['a']}, {'required': ['b', 'c']}]} | {} | input needs a or b with c
          {'not': {'required': ['a', 'b']}} | {'a': 1, 'b': 1} | b cannot be used with a
          {'writeOnly': true, 'minLength': 9} | 'hush' | input: must have at least 9 characters
          {'format': 'date'} | '2023-02-29' | input: must be a valid date such as 2024-01-31, got '2023-02-29'
          """)
  void problemsSayWhereAndWhatWouldDo(String schema, String value, String expected) {
    assertEquals(expected, Problem.summary(compile(schema).validate(json(value)), "input"));
  }

  @Test
  void aFaceNamesEveryPlaceInAProblemItsOwnWay() {
    Problem problem =
        compile("{'dependentRequired': {'a': ['b']}}").validate(json("{'a': 1}")).get(0);
    assertEquals("--b is required with --a", problem.describe(path -> "--" + path.get(0)));
    assertEquals(List.of(List.of(List.of("b"))), problem.missing());
  }

  @Test
  void aSchemaThatCannotBeUsedSaysSoByItsOwnType() {
    for (String schema : List.of("{", "{\"$ref\": \"#/nowhere\"}", "{\"$schema\": \"draft-9\"}")) {
      assertThrows(BrokenSchemaException.class, () -> Schema.of(schema).compile(), schema);
    }
  }

  @Test
  void mistakesThatDoNotStopASchemaAreListed() {
    assertEquals(
        List.of("#: unknown keyword 'requried'; did you mean 'required'?"),
        compile("{'requried': ['a']}").mistakes());
  }

  @Test
  void secretsAreMaskedAtAnyDepth() {
    assertEquals(
        json("[{'key': '***', 'id': 1}]"),
        compile("{'items': {'properties': {'key': {'format': 'password'}}}}")
            .masked(json("[{'key': 'hush', 'id': 1}]")));
  }

  @Test
  void defaultsComeFromTheBranchThatMatches() {
    CompiledSchema schema =
        compile(
            "{'oneOf': [{'properties': {'k': {'const': 1}, 'a': {'default': 1}}}, {'properties': {'k': {'const': 2}, 'b': {'default': 2}}}]}");
    assertEquals(json("{'k': 2, 'b': 2}"), schema.check(json("{'k': 2}")).value());
  }

  @Property(seed = "1", tries = 200)
  void defaultsKeepWhatWasGivenNeverSpoilAValidValueAndSettleAtOnce(
      @ForAll @Size(max = 4) Set<@IntRange(max = 3) Integer> given,
      @ForAll @Size(max = 4) Set<@IntRange(max = 3) Integer> defaulted,
      @ForAll @IntRange(max = 5) int most) {
    ObjectNode declared =
        (ObjectNode)
            json(
                "{'type': 'object', 'not': {'required': ['p0', 'p1']}, 'maxProperties': "
                    + most
                    + "}");
    defaulted.forEach(
        i -> declared.withObjectProperty("properties").putObject("p" + i).put("default", -1));
    ObjectNode value = (ObjectNode) json("{}");
    given.forEach(i -> value.put("p" + i, i));
    JsonNode before = value.deepCopy();
    CompiledSchema schema = Schema.of(declared).compile();

    CompiledSchema.Checked checked = schema.check(value);

    assertEquals(before, value);
    given.forEach(i -> assertEquals(i, checked.value().get("p" + i).intValue()));
    assertEquals(schema.validate(value).isEmpty(), checked.problems().isEmpty());
    assertEquals(checked.value(), schema.check(checked.value()).value());
    if (most >= 4 && defaulted.contains(3) && checked.problems().isEmpty()) {
      assertTrue(checked.value().has("p3"));
    }
  }

  @Test
  void aFaultKeepsItsReasonAndPathWhereverItIsSaidToBe() {
    UnreadableException fault = new UnreadableException("too deep", 1, 4).under(List.of("a"));
    List<UnreadableException> placed =
        List.of(
            fault.in("x.json"),
            fault.onLine(7),
            fault.in("x.json").onLine(7),
            fault.in("x.json").under(List.of()));
    assertEquals(
        List.of(
            "x.json, line 1, column 4: too deep",
            "line 7, column 4: too deep",
            "line 7: x.json, line 1, column 4: too deep",
            "x.json, line 1, column 4: too deep"),
        placed.stream().map(Exception::getMessage).toList());
    for (UnreadableException each : placed) {
      assertEquals("too deep", each.reason());
      assertEquals(List.of("a"), each.path());
    }
  }

  @Test
  void aFilesPathMayEndInAFragmentUnlessAFileHasThatVeryName(@TempDir Path folder)
      throws IOException {
    Path types = Files.createDirectory(folder.resolve("C#")).resolve("types.yaml");
    Files.writeString(types, "{title: whole, $defs: {A: {$anchor: a, title: part}}}");
    Files.writeString(Path.of(types + "#a"), "{\"title\": \"odd\"}");
    assertEquals(
        List.of("whole", "part", "odd"),
        Stream.of("", "#/$defs/A", "#a")
            .map(end -> Schema.file(Path.of(types + end)).json().get("title").asString())
            .toList());
  }

  @Test
  void aSchemaThatIsNotTrustedReachesNothingOutsideItself() {
    JsonNode inside =
        Json.readSettings(
            "{\"$ref\": \"urn:a\", /* a comment */ \"$defs\": {\"a\": {\"$id\": \"urn:a\"}, \"unused\": {},}}");
    JsonNode outside = Json.read("{\"$ref\": \"https://json-schema.org/draft/2020-12/schema\"}");

    assertEquals(List.of(inside, inside.at("/$defs/a")), Subschemas.reachableWithin(inside));
    assertThrows(BrokenSchemaException.class, () -> Subschemas.reachableWithin(outside));
  }
}
