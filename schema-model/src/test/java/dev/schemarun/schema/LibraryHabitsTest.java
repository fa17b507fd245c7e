package dev.schemarun.schema;

import static dev.schemarun.schema.Samples.compile;
import static dev.schemarun.schema.Samples.json;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.schemarun.schema.internal.support.Json;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Pins what we take from libraries that they do not promise, so that an upgrade fails here and says
 * why.
 */
class LibraryHabitsTest {
  @Test
  void networkntListsTheBranchesOfAOneOfThatAllMatched() {
    assertEquals(
        "c cannot be used with a",
        Problem.summary(
            compile("{'oneOf': [{'required': ['a']}, {'required': ['b']}, {'required': ['c']}]}")
                .validate(json("{'a': 1, 'c': 1}")),
            "input"),
        "ErrorTranslator.matched reads the indexes from the error's second argument, under the message key oneOf.indexes");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          [1, | it ends too early
          [/* c */ 1] | comments are not allowed
          {a: 1} | expected a key in double quotes
          {"a" 1} | expected ':'
          [1 2] | expected ',' or a closing bracket
          [1} | this bracket closes nothing
          ["\\q"] | bad escape or raw control character in a string
          [01] | malformed number
          """)
  void jacksonsMessagesStillHoldTheWordsThatPickOurs(String text, String reason) {
    assertEquals(
        "not valid JSON: " + reason,
        assertThrows(UnreadableException.class, () -> Json.read(text)).reason(),
        "JsonReader.reword looks for words in Jackson's message");
  }

  @ParameterizedTest
  @ValueSource(strings = {"{\"a\":[1]}", "[{}]", "\"a\"", "1", "1.5", "true", "null"})
  void ourNodesPassForJacksonsOwn(String text) {
    JsonNode ours = Json.read(text);
    JsonNode jacksons =
        JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build()
            .readTree(text);
    String why =
        "Nodes extends Jackson's node classes, and must differ from them in toString alone";
    assertEquals(
        List.of(true, true, jacksons.hashCode(), text),
        List.of(ours.equals(jacksons), jacksons.equals(ours), ours.hashCode(), ours.toString()),
        why);
    assertEquals(ours.getClass(), ours.deepCopy().getClass(), why);
  }
}
