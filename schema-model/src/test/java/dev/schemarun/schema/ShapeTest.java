package dev.schemarun.schema;

import static dev.schemarun.schema.Samples.compile;
import static dev.schemarun.schema.Samples.json;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a face or the generator can learn of a value from its shape. */
class ShapeTest {
  @Test
  void aUnionsBranchesEachHaveWhatHoldsForThemAll() {
    Shape union =
        compile(
                "{'required': ['id'], 'oneOf': [{'required': ['a']}, {'anyOf': [{'required': ['b']}, {'required': ['c']}]}]}")
            .shape();
    assertEquals(Set.of("id"), union.required());
    assertEquals(
        List.of(Set.of("id", "a"), Set.of("id", "b"), Set.of("id", "c")),
        union.branches().stream().map(Shape::required).toList());
  }

  @Test
  void aConditionIsNoUnion() {
    assertEquals(List.of(), compile("{'if': {}, 'then': {}}").shape().branches());
  }

  @Test
  void aPropertyIsRequiredIfEveryBranchThatIsAnObjectRequiresIt() {
    assertEquals(
        Set.of("a"),
        compile("{'anyOf': [{'required': ['a', 'b']}, {'required': ['a']}, {'type': 'null'}]}")
            .shape()
            .required());
  }

  @Test
  void aKeywordCountsWhereTheBranchesAgreeAndAnAnnotationFromTheFirst() {
    Shape union =
        compile(
                "{'anyOf': [{'minimum': 1, 'title': 'a'}, {'minimum': 1, 'title': 'b'}, {'type': 'null'}]}")
            .shape();
    assertEquals(json("1"), union.keyword("minimum"));
    assertTrue(union.keyword("title").isMissingNode());
    assertEquals(json("'a'"), union.annotation("title"));
  }

  @Test
  void whatOneBranchAddsToATypedPropertyHoldsOnlyThere() {
    Shape port =
        compile(
                "{'properties': {'p': {'type': 'integer'}}, 'if': {'required': ['a']}, 'then': {'properties': {'p': {'minimum': 1}}}}")
            .shape()
            .property("p");
    assertTrue(port.keyword("minimum").isMissingNode());
  }

  @Test
  void theValuesOfSeveralEnumsAreThoseThatAllAllow() {
    Shape shape =
        compile("{'type': 'string', 'allOf': [{'enum': ['a', 'b', 1]}, {'enum': ['b', 'c', 1]}]}")
            .shape();
    assertEquals(Set.of(json("'b'")), shape.values());
    assertFalse(shape.isOpen(JsonType.STRING));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'type': 'object'}                                  | true  | true  | false
          {'type': 'object', 'properties': {}}                | true  | false | false
          {'type': 'object', 'additionalProperties': false}   | true  | false | false
          {'required': ['a'], 'additionalProperties': {}}     | true  | true  | false
          {'patternProperties': {}}                           | true  | true  | false
          {'prefixItems': [{}]}                               | false | false | true
          {'type': 'string', 'items': {}, 'properties': {}}   | false | false | false
          {'type': 'any'}                                     | false | false | false
          """)
  void aValueIsAnObjectMapOrArrayByItsTypeOrElseItsKeywords(
      String schema, boolean isObject, boolean isMap, boolean isArray) {
    Shape shape = compile(schema).shape();
    assertEquals(
        List.of(isObject, isMap, isArray),
        List.of(shape.isObject(), shape.isMap(), shape.isArray()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          minimum           | []          | a number
          exclusiveMinimum  | true        | a number
          multipleOf        | 0           | a number above 0
          minLength         | -1          | a whole number, 0 or more
          maxItems          | 1.5         | a whole number, 0 or more
          maxLength         | '1e1'       | a whole number, 0 or more
          pattern           | 1           | a string
          writeOnly         | 'maybe'     | true or false
          enum              | 'a'         | a list
          required          | true        | a list of names
          required          | [1]         | a list of names
          allOf             | {}          | a list of schemas
          anyOf             | [1]         | a list of schemas
          properties        | []          | an object of schemas
          properties        | {'a': 1}    | an object of schemas
          dependentRequired | {'a': {}}   | an object of lists of names
          dependencies      | {'a': 'b'}  | an object of lists of names
          items             | ['string']  | a schema
          not               | 'a'         | a schema
          type              | ['int']     | one of string, integer, number, boolean, object, array and null, or a list of them
          """)
  void aConstraintOfTheWrongKindBreaksTheSchema(String keyword, String value, String wanted) {
    CompiledSchema schema = compile("{'items': {'" + keyword + "': " + value + "}}");
    assertEquals(
        "#/items/" + keyword + ": must be " + wanted,
        assertThrows(BrokenSchemaException.class, schema::verify).getMessage());
  }

  @Test
  void aSchemaKnowsWhetherItHasAKeywordOrASecretAnywhere() {
    CompiledSchema schema = compile("{'items': {'writeOnly': true}}");
    assertEquals(List.of(true, false), List.of(schema.uses("writeOnly"), schema.uses("default")));
    assertEquals(List.of(true, false), List.of(schema.hasSecrets(), compile("{}").hasSecrets()));
  }
}
