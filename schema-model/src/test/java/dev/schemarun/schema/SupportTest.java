package dev.schemarun.schema;

import static dev.schemarun.schema.Samples.json;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.Nearest;
import dev.schemarun.schema.internal.support.Subschemas;
import dev.schemarun.schema.internal.support.Wording;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The JSON and the phrases that the other modules share. */
class SupportTest {
  @Test
  void indentedJsonKeepsEmptyContainersOnOneLine() {
    assertEquals(
        """
        {
          "a": [
            1,
            {}
          ],
          "b": []
        }\
        """,
        Json.indented(json("{'a': [1, {}], 'b': []}")));
  }

  @Test
  void aNumberKeepsItsTrailingZerosOnlyWhenAsked() {
    BigDecimal price = new BigDecimal("10.50");
    assertEquals("10.50", Json.bare(Json.withScale(price)));
    assertEquals("10.5", Json.bare(Json.number(price)));
  }

  @ParameterizedTest
  @CsvSource({
    "2147483647, INT",
    "2147483648, LONG",
    "9223372036854775807, LONG",
    "9223372036854775808, BIG_INTEGER"
  })
  void aWholeNumberGetsTheNarrowestNode(BigDecimal number, String type) {
    assertEquals(type, Json.number(number).numberType().name());
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0",
    "999999999, 999999999",
    "1000000000, -1",
    "01, -1",
    "-2, -1",
    "1.5, -1",
    "a, -1"
  })
  void onlyAPlainNumberIsAnIndex(String step, int index) {
    assertEquals(index, Json.index(step));
  }

  @Test
  void aPathLeadsThroughObjectsAndLists() {
    assertEquals(json("7"), Json.at(json("{'0': [{'a': 7}]}"), List.of("0", "0", "a")));
  }

  @Test
  void theSubschemasOfASchemaAreThoseDirectlyInIt() {
    assertEquals(
        List.of(json("{'not': {}}")),
        Subschemas.of(json("{'default': {}, 'properties': {'a': {'not': {}}, 'b': true}}")));
  }

  @Test
  void phrasesReadAsSentencesDo() {
    assertEquals("a, b or c", Wording.series(List.of("a", "b", "c"), "or"));
    assertEquals("a, ' ' and 1 more", Wording.list(json("['a', ' ', 3]").values(), 2));
    assertEquals("; did you mean 'dry-run'?", Nearest.hint("DryRn", List.of("dry-run", "run")));
  }

  @Test
  void aShortWordIsNoMisspellingOfAnother() {
    assertEquals(Optional.empty(), Nearest.to("ab", List.of("ac")));
    assertEquals(Optional.of("ac"), Nearest.within("ab", List.of("ac"), 1));
  }
}
