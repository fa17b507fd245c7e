package dev.schemarun.schema;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.schema.internal.pattern.EcmaPattern;
import dev.schemarun.schema.internal.support.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class PatternTest {
  private static boolean matches(String pattern, String text) {
    return Schema.of(Json.NODES.objectNode().put("pattern", pattern))
        .compile()
        .validate(Json.NODES.stringNode(text))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "  ",
      textBlock =
          """
          ^.{0,131072}$  x  true
          (?<=^(ab)+)c  ababc  true
          (?<=^(ab)+)c  bababc  false
          ^\\k<a>(?<a>x)\\k<a>$  xx  true
          ^(?:(a)|b)*\\1$  ab  true
          ^\\p{Emoji}\\P{L}$  😀1  true
          ^.$  😀  true
          ^\\d$  ٣  false
          ^[\\w-.]+$  a-b.c  true
          a{,2}  a{,2}  true
          (?i)^abc\\Z  ABC  true
          \\A(?P<x>a)(?P=x)\\z  aa  true
          ^(ab){1,2}$  abab  true
          ^(ab){1,2}$  ababab  false
          ^(ab){2,}$  ab  false
          ^(ab){0,2}?c$  ababc  true
          ^(ab){0,2}?c$  abababc  false
          ^a{1,3}?$  aaaa  false
          ^(?i:a)b$  Ab  true
          ^(?i:a)b$  AB  false
          (?i)^a(?-i:b)$  AB  false
          (?i)^[a-cé]\\w$  ÉK  true
          (?i)^[A-C]$  b  true
          (?i)^i$  İ  false
          (?i)^I$  ı  false
          (?i)^(a)\\1$  aA  true
          ^(a)\\1$  aA  false
          (?<=\\1(ab))c  ababc  true
          (?<=\\1(ab))c  xxabc  false
          ^(?=(a+))\\1b$  aab  true
          ^(?:(?=(a))b|a)\\1$  a  true
          ^(?:(?<n>a)|(?<n>b))\\k<n>$  bb  true
          ^\\x41\\u0042\\uD83D\\uDE00\\.$  AB😀.  true
          ^[\\d-z]+$  1-z  true
          ^[\\d-z]+$  a  false
          ^[a-]+$  -a  true
          ^[a-a]$  a  true
          ^\\p{Script=Greek}\\D\\S$  αaa  true
          ^a{9}0{10}$  aaaaaaaaa0000000000  true
          ^a{1$  a{1  true
          ^a{0}b$  ab  false
          ^[\\0-a]$  A  true
          a\\z  ab  false
          (?i)^\\p{Lu}$  a  true
          """)
  void patternsMeanWhatEcma262Says(String pattern, String text, boolean matches) {
    assertEquals(matches, matches(pattern, text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(",
        ")",
        "a**",
        "[b-a]",
        "a{2,1}",
        "\\h",
        "\\2(a)",
        "\\k<a>",
        "(?#c)",
        "\\p{Nope}",
        "\\u12",
        "\\u{110000}",
        "\\u{}",
        "\\xZZ",
        "\\pL",
        "[a",
        "(?)"
      })
  void aMalformedPatternBreaksItsSchema(String pattern) {
    assertThrows(BrokenSchemaException.class, () -> matches(pattern, "a"));
  }

  /** The vectors are the output of {@code node acceptance/src/test/node/patterns.js 2 600}. */
  @Test
  void randomPatternsGetTheVerdictsThatNodeGave() throws IOException {
    List<String> vectors = Files.readAllLines(Path.of("src/test/resources/pattern-vectors.jsonl"));
    assertEquals(600, vectors.size());
    for (String line : vectors) {
      JsonNode vector = Json.read(line);
      EcmaPattern pattern = new EcmaPattern(vector.get("source").asString());
      assertEquals(
          vector.get("verdicts").valueStream().map(JsonNode::booleanValue).toList(),
          vector.get("texts").valueStream().map(text -> pattern.find(text.asString())).toList(),
          line);
    }
  }

  @Test
  void linesEndOnlyUnderTheFlagsThatSaySo() {
    assertEquals(
        List.of(false, true, false, true),
        Stream.of("^b$", "(?m)^b$", "a.b", "(?s)a.b").map(p -> matches(p, "a\nb\nc")).toList());
  }

  @Test
  void controlCharactersHaveEscapes() {
    assertTrue(matches("^\\t\\n\\v\\f\\r\\0\\cJ[\\b]$", "\t\n\013\f\r\0\n\b"));
  }

  @Test
  void groupsMayBeNestedOnlyToTheLimit() {
    assertTrue(matches("(".repeat(200) + "a" + ")".repeat(200) + "(b)".repeat(9), "abbbbbbbbb"));
    assertThrows(BrokenSchemaException.class, () -> matches("(".repeat(201) + ")".repeat(201), ""));
  }

  @Test
  void aLongStringNeedsNoDeepStack() {
    assertTrue(matches("^(a|b)*$", "ab".repeat(400_000)));
    assertTrue(matches("^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==)?$", "QUJD".repeat(1_000_000)));
    assertFalse(matches("\\w+@", "a".repeat(1_000_000)));
  }
}
