package dev.schemarun.schema;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.schema.internal.support.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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
        "\\u12"
      })
  void aMalformedPatternBreaksItsSchema(String pattern) {
    assertThrows(BrokenSchemaException.class, () -> matches(pattern, "a"));
  }

  @Test
  void aLongStringNeedsNoDeepStack() {
    assertTrue(matches("^(a|b)*$", "ab".repeat(400_000)));
    assertTrue(matches("^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==)?$", "QUJD".repeat(1_000_000)));
    assertFalse(matches("\\w+@", "a".repeat(1_000_000)));
  }
}
