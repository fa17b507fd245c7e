package dev.schemarun.schema;

import static dev.schemarun.schema.Samples.compile;
import static dev.schemarun.schema.Samples.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.schema.form.Signature;
import dev.schemarun.schema.internal.support.Json;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Each limit lets the largest value through, and refuses the next. */
class LimitsTest {
  private static final Signature ANY = Signature.of(compile("{}"));

  private static JsonNode read(String name, String text) {
    return ANY.read(new ByteArrayInputStream(text.getBytes(UTF_8)), name);
  }

  private static void assertRefused(String reason, Executable reading) {
    String message = assertThrows(UnreadableException.class, reading).getMessage();
    assertTrue(message.endsWith(reason), message);
  }

  @ParameterizedTest
  @CsvSource({"a.json, [, ]", "a.yaml, [, ]", "a.json, '{\"a\": ', }", "a.yaml, '{a: ', }"})
  void nestingEndsAt200Levels(String name, String open, String close) {
    assertEquals(1, read(name, open.repeat(200) + 1 + close.repeat(200)).size());
    assertRefused(
        "nested deeper than the limit of 200 levels",
        () -> read(name, open.repeat(201) + 1 + close.repeat(201)));
  }

  @Test
  void aTreeThatWasNeverTextMeetsTheSameLimitOnNesting() {
    JsonNode deepest = Json.read("[".repeat(200) + "]".repeat(200));
    assertEquals(List.of(), compile("{}").validate(deepest));
    assertRefused(
        "nested deeper than the limit of 200 levels",
        () -> compile("{}").validate(Json.NODES.arrayNode().add(deepest)));
  }

  @Test
  void aDocumentHoldsAMillionValues() {
    assertEquals(999_999, Json.read("[" + "0,".repeat(999_998) + "0]").size());
    assertRefused(
        "holds more than the limit of 1000000 values",
        () -> Json.read("[" + "0,".repeat(999_999) + "0]"));
  }

  @Test
  void aFileHolds16MiB() throws IOException {
    byte[] largest = " ".repeat(16 << 20).getBytes(UTF_8);
    assertEquals(largest.length, Json.text(new ByteArrayInputStream(largest)).length());
    assertRefused(
        "larger than the limit of 16 MiB",
        () -> Json.text(new ByteArrayInputStream(new byte[largest.length + 1])));
  }

  @Test
  void aNumberHasAThousandCharacters() {
    assertEquals("9".repeat(1_000), Json.compact(Json.read("9".repeat(1_000))));
    assertRefused(
        "a number is longer than the limit of 1000 digits", () -> Json.read("9".repeat(1_001)));
  }

  @Test
  void anAliasCountsAsAllOfItsValues() {
    String thousand = "a: &a [" + "0,".repeat(1_000) + "]\n";
    assertRefused(
        "holds more than the limit of 1000000 values",
        () -> read("a.yaml", thousand + "b: [" + "*a ,".repeat(1_000) + "]"));
  }

  @Test
  void anAliasCountsAsAllOfItsText() {
    String large = "a: &a " + "x".repeat(1 << 16) + "\n";
    assertRefused(
        "larger than the limit of 16 MiB",
        () -> read("a.yaml", large + "b: [" + "*a ,".repeat(256) + "]"));
  }

  @Test
  void anAliasCountsAsDeepAsItLeads() {
    String deep = "a: &a " + "[".repeat(199) + "]".repeat(199);
    assertRefused(
        "nested deeper than the limit of 200 levels", () -> read("a.yaml", deep + "\nb: [*a ]"));
  }

  @Test
  void aRunawayPatternIsStoppedAndNamesItsPlace() {
    UnreadableException refusal =
        assertThrows(
            UnreadableException.class,
            () ->
                compile("{'properties': {'a': {'items': {'pattern': '^(a+)+$'}}}}")
                    .validate(json("{'z': 1, 'a': ['a', '" + "a".repeat(60) + "!']}")));
    assertEquals(
        "a[1]: matching the pattern '^(a+)+$' takes longer than the limit of 2 seconds",
        refusal.asProblem().describe(Problem::place));
  }

  @Test
  void aPatternMayNotRememberMoreThanFourMillionPlaces() {
    assertRefused(
        "needs more memory than the limit allows",
        () ->
            compile("{'pattern': '^(?:a|b)*$'}").validate(json("'" + "a".repeat(2_000_000) + "'")));
  }

  @Test
  void validationThatDoublesAtEveryLevelIsStopped() {
    String twice =
        "{'anyOf': [{'items': {'$ref': '#'}, 'maxItems': 0}, {'items': {'$ref': '#'}, 'maxItems': 0}]}";
    assertRefused(
        "takes more work than the limit allows",
        () -> compile(twice).validate(json("[".repeat(40) + "1" + "]".repeat(40))));
  }

  @Test
  void unionsThatDoubleAtEveryLevelBreakTheSchema() {
    String levels =
        IntStream.range(0, 20)
            .mapToObj(i ->
                "'d%d': {'anyOf': [{'$ref': '#/$defs/d%2$d'}, {'$ref': '#/$defs/d%2$d'}]}, "
                    .formatted(i, i + 1))
            .collect(joining());
    CompiledSchema schema = compile("{'$ref': '#/$defs/d0', '$defs': {" + levels + "'d20': {}}}");
    assertEquals(
        "unions unfold past the limit of 100000 branches",
        assertThrows(BrokenSchemaException.class, schema::shape).getMessage());
  }

  @Test
  void oneMoreProblemIsFoundThanIsListed() {
    List<Problem> problems =
        compile("{'items': {'type': 'string'}}").validate(json("[" + "0,".repeat(20_000) + "0]"));
    assertEquals(101, problems.size());
    assertTrue(Problem.summary(problems, "").endsWith("[99]: must be a string, got 0; and more"));
    assertTrue(
        Problem.summary(problems.subList(0, 100), "").endsWith("[99]: must be a string, got 0"));
  }

  @Test
  void aLargeValueEarnsMoreStepsOfValidation() {
    JsonNode many = Json.read("[" + "0,".repeat(300_000) + "0]");
    assertEquals(
        List.of(),
        compile("{'items': {'allOf': [" + "{'minimum': 0},".repeat(9) + "{}]}}").validate(many));
  }

  @Test
  void aNameLeadsNoDeeperThanAValueMayBeNested() {
    Signature chain = Signature.of(compile("{'properties': {'a': {'$ref': '#'}}}"));
    assertTrue(chain.find("a" + ".a".repeat(199)).isPresent());
    assertTrue(chain.find("a" + ".a".repeat(201)).isEmpty());
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void mendingARecursiveUnionDoesNotTryEveryWayDown() {
    String union =
        "{'properties': {'next': {'$ref': '#'}}, 'anyOf': [{'required': ['a']}, {'required': ['b']}]}";
    JsonNode hopeless = Json.read("{\"next\": ".repeat(40) + "{}" + "}".repeat(40));
    assertEquals(hopeless, Json.mendLoose(compile(union.replace('\'', '"')).shape(), hopeless));
  }
}
