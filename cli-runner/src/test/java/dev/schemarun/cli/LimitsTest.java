package dev.schemarun.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.schema.internal.support.Json;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LimitsTest {
  private static String refusal(String schema, String json) {
    return Outcome.of(
            Outcome.echoing(schema), json.getBytes(UTF_8), Map.of(), "c", "--input-file", "-")
        .error();
  }

  private static void assertRefused(String limit, String error) {
    assertTrue(error.contains(limit), error);
  }

  @Test
  void inputPastALimitIsRefused() {
    assertRefused("limit of 200 levels", refusal("{}", "[".repeat(100_000)));
    assertRefused("limit of 1000 digits", refusal("{}", "[" + "1".repeat(1_001) + "]"));
    assertRefused("exponent is beyond the limit", refusal("{}", "[1e999999999]"));
    assertRefused("limit of 16 MiB", refusal("{}", "[" + " ".repeat(17 << 20) + "]"));
    assertRefused("limit of 1000000 values", refusal("{}", "[" + "1,".repeat(1_000_000) + "1]"));
    assertRefused(
        "exponent is beyond the limit",
        Outcome.of(Outcome.echoing("{\"type\": \"number\"}"), "c", "1e999999999").error());
  }

  @Test
  void aRunawayPatternIsStopped() {
    assertRefused(
        "limit", refusal("{\"pattern\": \"^(a+)+\\\\1$\"}", "\"" + "a".repeat(60) + "!\""));
  }

  @Test
  void unionsThatDoubleAtEveryLevelAreRefused() {
    String levels =
        IntStream.range(0, 40)
            .mapToObj(i ->
                "\"d%d\": {\"anyOf\": [{\"$ref\": \"#/$defs/d%2$d\"}, {\"$ref\": \"#/$defs/d%2$d\"}]}"
                    .formatted(i, i + 1))
            .collect(joining(","));
    assertRefused(
        "limit of 100000 branches",
        refusal("{\"$ref\": \"#/$defs/d0\", \"$defs\": {" + levels + ", \"d40\": {}}}", "{}"));
  }

  @Test
  void onlyTheFirstHundredProblemsAreListed() {
    String error = refusal("{\"items\": {\"type\": \"string\"}}", "[" + "1,".repeat(5_000) + "1]");
    assertEquals(
        List.of("error: more than 100 problems with the input to 'c'", 101L),
        List.of(error.lines().findFirst().orElseThrow(), error.lines().count()));
  }

  @Test
  void largeInputsBelowTheLimitsArriveWhole() {
    assertEquals(
        10_000,
        sizeOf(
            "{\"items\": {\"type\": \"integer\"}}",
            IntStream.range(0, 10_000).mapToObj(Integer::toString)));
    String properties =
        IntStream.range(0, 2_000)
            .mapToObj(i -> "\"p" + i + "\": {\"type\": \"integer\", \"default\": 0}")
            .collect(joining(","));
    assertEquals(
        2_000,
        sizeOf(
            "{\"properties\": {" + properties + "}}",
            IntStream.range(0, 1_000).mapToObj(i -> "--p" + i + "=1")));
    String branches =
        IntStream.range(0, 50)
            .mapToObj(i ->
                "{\"required\": [\"k\"], \"properties\": {\"k\": {\"const\": %d}, \"v%1$d\": {\"default\": 1}}}"
                    .formatted(i))
            .collect(joining(","));
    assertEquals(2, sizeOf("{\"oneOf\": [" + branches + "]}", Stream.of("--k=49")));
  }

  private static int sizeOf(String schema, Stream<String> words) {
    return Json.read(
            Outcome.of(Outcome.echoing(schema).defaultCommand("c"), words.toArray(String[]::new))
                .out())
        .size();
  }

  @Test
  void aPatternThatRunsAwayIsNamedByItsFlag() {
    assertTrue(
        Outcome.of(
                Outcome.echoing("{\"properties\": {\"id\": {\"pattern\": \"^(a+)+$\"}}}"),
                "c",
                "--id",
                "a".repeat(60) + "!")
            .error()
            .startsWith("error: --id: matching the pattern"));
  }

  @Test
  void aUnionWithinTheLimitIsAccepted() {
    String union =
        IntStream.range(0, 55_000)
            .mapToObj(i -> "{\"const\": " + i + "}")
            .collect(joining(",", "{\"anyOf\": [", "]}"));
    assertEquals(Outcome.printing("7\n"), Outcome.of(Outcome.echoing(union), "c", "7"));
  }
}
