package dev.schemarun.procedures;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.procedures.caller.Caller;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.internal.support.Json;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Conversions, and the fields that generated types read and write. */
class ConversionTest {
  private static final Conversion<Integer> INT = Conversion.of(Integer.class);

  private static JsonNode json(String text) {
    return Json.read(text.replace('\'', '"'));
  }

  private static String refusalOf(Executable reading) {
    return assertThrows(ProcedureException.class, reading).getMessage();
  }

  @Test
  void listsMapsAndNullsComeBackUnchanged() {
    Conversion<Map<String, List<Optional<Integer>>>> nested =
        Conversion.mapOf(Conversion.listOf(Conversion.nullable(INT)));
    JsonNode sent = json("{'b': [1, null], 'a': []}");
    assertEquals("{b=[Optional[1], Optional.empty], a=[]}", nested.fromJson(sent).toString());
    assertEquals(sent, nested.toJson(nested.fromJson(sent)));
  }

  @Test
  void aMisfitIsNamedByItsWholePath() {
    assertEquals(
        "a[1] is too large or too precise for this procedure",
        refusalOf(
            () -> Conversion.mapOf(Conversion.listOf(INT)).fromJson(json("{'a': [1, 1.5]}"))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"'1'", "true", "null", "[]"})
  void aConversionNeverReadsOneKindOfValueAsAnother(String value) {
    assertEquals(
        "input is not of a type that this procedure can take",
        refusalOf(() -> INT.fromJson(json(value))));
  }

  @Test
  void nullIsATreeAndNoRecord() {
    assertEquals(json("null"), Conversion.of(JsonNode.class).fromJson(json("null")));
    assertThrows(
        ProcedureException.class, () -> Conversion.of(HandWritten.Id.class).fromJson(json("null")));
  }

  @Test
  void aContainerOfTheWrongKindIsAnInputError() {
    assertEquals(
        "input: must be a list for this procedure",
        refusalOf(() -> Conversion.listOf(INT).fromJson(json("{}"))));
    assertEquals(
        "input: must be an object for this procedure",
        refusalOf(() -> Conversion.mapOf(INT).fromJson(json("[]"))));
  }

  @Test
  void anAuthorsMapperHasItsOwnWayInBothDirections() {
    Conversion<HandWritten.Paged> byMapper =
        Conversion.of(
            HandWritten.Paged.class,
            JsonMapper.builder()
                .propertyNamingStrategy(
                    tools.jackson.databind.PropertyNamingStrategies.UPPER_SNAKE_CASE)
                .build());
    assertEquals(new HandWritten.Paged(2), byMapper.fromJson(json("{'PER_PAGE': 2}")));
    assertEquals(json("{'PER_PAGE': 2}"), byMapper.toJson(new HandWritten.Paged(2)));
    assertEquals(
        "PER_PAGE is too large or too precise for this procedure",
        refusalOf(() -> byMapper.fromJson(json("{'PER_PAGE': 3000000000}"))));
  }

  @Test
  void fieldsAreReadByNameAndTheOthersAreWhatIsLeft() {
    JsonFields fields = JsonFields.of(json("{'a': 1, 'b': null, 'c': 3, 'tag': 4, 'z': 5}"));
    assertEquals(Optional.of(1), fields.optional("a", INT));
    assertEquals(Optional.empty(), fields.optional("gone", INT));
    assertTrue(fields.nullish("b", INT).isNull());
    assertEquals(Nullish.of(3), fields.nullish("c", INT));
    assertEquals(Nullish.absent(), fields.nullish("gone", INT));
    assertEquals(Map.of("z", 5), fields.others(INT, "tag"));
    assertEquals(
        "gone is required by this procedure", refusalOf(() -> fields.required("gone", INT)));
  }

  @Test
  void anAbsentValueTakesItsFieldOutAndAnEmptyOneIsNull() {
    assertEquals(
        json("{'c': null, 'd': 1, 'e': 2}"),
        JsonFields.of(json("{'a': 0, 'b': 0}"))
            .put("a", Nullish.absent())
            .putOptional("b", Optional.empty())
            .put("c", Optional.empty())
            .putOptional("d", Optional.of(1))
            .putOthers(Map.of("e", 2))
            .toObject());
  }

  @Test
  void aFurtherPropertyMayNotOverwriteANamedOne() {
    assertThrows(
        IllegalArgumentException.class,
        () -> JsonFields.empty().put("a", 1).putOthers(Map.of("a", 2)));
  }

  @Test
  void aTupleHasNoGaps() {
    assertEquals(
        json("[1, 2, 3]"), JsonFields.empty().put("0", 1).putRest(1, List.of(2, 3)).toTuple());
    assertEquals(
        "item 1 of a tuple is absent, but a later one is not",
        assertThrows(IllegalArgumentException.class, () -> JsonFields.empty().put("1", 1).toTuple())
            .getMessage());
  }

  @Test
  void aTreeThatHoldsJavaValuesIsMadePlain() {
    ObjectNode tree = Json.NODES.objectNode().putPOJO("id", new HandWritten.Id(1));
    tree.putArray("rates").add(0.1f);
    assertEquals(
        "{\"id\":{\"value\":1},\"rates\":[0.1]}",
        Json.compact(Conversion.of(JsonNode.class).toJson(tree)));
  }

  @Test
  void aValueThatHoldsItselfIsRefused() {
    ArrayNode tree = Json.NODES.arrayNode();
    tree.add(tree);
    List<Object> list = new ArrayList<>();
    list.add(Map.of("a", new HandWritten.Box<>(list)));
    for (Object cycle : List.of(tree, list)) {
      assertEquals(
          "a value is nested deeper than the limit of 200 levels",
          assertThrows(
                  IllegalArgumentException.class, () -> Conversion.of(Object.class).toJson(cycle))
              .getMessage());
    }
  }

  @Test
  void twoKeysThatAreOneInJsonAreRefused() {
    assertThrows(
        IllegalArgumentException.class,
        () -> Conversion.of(Object.class).toJson(Map.of(1, 1, "1", 2)));
  }

  @Test
  void aStreamWithinAValueIsReadAndClosed() {
    AtomicBoolean isClosed = new AtomicBoolean();
    assertEquals(
        json("[[1]]"),
        Conversion.of(Object.class)
            .toJson(List.of(IntStream.of(1).onClose(() -> isClosed.set(true)))));
    assertTrue(isClosed.get());
  }

  enum Rank {
    FIRST,
    SECOND
  }

  @Test
  void aClassThatIsJoinedToASchemaNeverReadsOneAsItsSecondConstant() {
    TypedSchema<Rank> type =
        TypedSchema.of(Schema.of("{\"enum\": [1, 2]}"), Conversion.of(Rank.class));
    assertThrows(IllegalStateException.class, () -> type.fromJson(Json.read("1")));
  }

  @Test
  void aTypedValueIsSpeltAsItsSchemaWantsButTextIsLeftAsItIs() {
    Schema days = Schema.of("{\"format\": \"duration\", \"pattern\": \"D$\"}");
    TypedSchema<Duration> type = TypedSchema.of(days, Conversion.of(Duration.class));
    Caller caller =
        Caller.of(
            Router.of(Procedure.query("p").input(type).output(type).handle((in, context) -> in)));
    assertEquals("P30D", caller.call("p", Duration.ofDays(30)).asString());
    assertThrows(ProcedureException.class, () -> caller.call("p", "PT720H"));
  }

  record Row(BigDecimal amount, String currency) {}

  @Test
  void parseFillsInDefaultsAndRefusesWhatTheSchemaForbids() {
    TypedSchema<Row> type =
        TypedSchema.of(
            Schema.of(
                """
                {"properties": {"amount": {"exclusiveMinimum": 0}, "currency": {"default": "EUR"}}}
                """),
            Conversion.of(Row.class));
    assertEquals(new Row(new BigDecimal("4.10"), "EUR"), type.parse("{\"amount\": 4.10}"));
    assertEquals(
        List.of(
            "amount: must be more than 0, got -4",
            "line 1, column 2: not valid JSON: it ends too early"),
        Stream.of("{\"amount\": -4}", "{")
            .map(
                text -> assertThrows(ProcedureException.class, () -> type.parse(text)).getMessage())
            .toList());
  }
}
