package dev.schemarun.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.schema.Schema;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.KebabCase;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.DecimalNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;

class RoundTripTest {
  private static final JsonNodeFactory NODES = Json.NODES;
  private static final List<String> LOOK_ALIKES =
      List.of(
          "007", "1e3", "true", "null", "", "-", "--", "-x", "--help", "\"q\"", "a=b", "{}", "1.10",
          " 7");

  /** A schema, a value that it accepts, and the flags that give the value under some name. */
  record Sample(JsonNode schema, JsonNode value, Function<String, List<String>> flags) {
    static Sample word(String schema, JsonNode value) {
      return new Sample(
          Json.read(schema), value, name -> List.of("--" + name + "=" + Json.bare(value)));
    }
  }

  @Property(seed = "1", tries = 300)
  void flagsGiveBackTheValue(@ForAll("objects") Sample sample) {
    assertEquals(Outcome.printing(sample.value + "\n"), run(sample.schema, sample.flags.apply("")));
  }

  @Property(seed = "2", tries = 200)
  void positionalsGiveBackTheValue(@ForAll("tuples") List<Sample> items) {
    ObjectNode schema = NODES.objectNode().put("type", "array").put("items", false);
    ArrayNode value = NODES.arrayNode();
    List<String> words = new ArrayList<>(List.of("--"));
    for (Sample item : items) {
      schema.withArrayProperty("prefixItems").add(item.schema);
      value.add(item.value);
      words.add(Json.bare(item.value));
    }
    assertEquals(Outcome.printing(value + "\n"), run(schema, words));
  }

  @Property(seed = "3", tries = 300)
  void whateverReachesAHandlerIsValid(
      @ForAll("objects") Sample sample, @ForAll("objects") Sample other) {
    List<String> words = new ArrayList<>(sample.flags.apply(""));
    other.flags.apply("").stream().limit(1).forEach(words::add);
    Outcome outcome = run(sample.schema, words);
    if (outcome.status() == 0) {
      assertEquals(
          List.of(), Schema.of(sample.schema).compile().validate(Json.read(outcome.out())));
    } else {
      assertTrue(outcome.error().contains("--"), outcome.err());
    }
  }

  private static Outcome run(JsonNode schema, List<String> words) {
    return Outcome.of(
        Outcome.echoing(schema.toString()),
        Stream.concat(Stream.of("c"), words.stream()).toArray(String[]::new));
  }

  @Provide
  Arbitrary<List<Sample>> tuples() {
    return scalars().list().ofMinSize(1).ofMaxSize(4);
  }

  @Provide
  Arbitrary<Sample> objects() {
    return objects(2);
  }

  private Arbitrary<Sample> objects(int depth) {
    Arbitrary<Sample> values =
        depth == 0 ? scalars() : Arbitraries.oneOf(scalars(), lists(), objects(depth - 1));
    return Arbitraries.maps(
            Arbitraries.of("a", "baseURL", "per_page", "noCache", "version", "x1"), values)
        .ofMinSize(1)
        .ofMaxSize(4)
        .map(TreeMap::new)
        .map(RoundTripTest::object);
  }

  private static Sample object(Map<String, Sample> properties) {
    ObjectNode schema = NODES.objectNode().put("type", "object");
    ObjectNode value = NODES.objectNode();
    properties.forEach((name, property) -> {
      schema.withObjectProperty("properties").set(name, property.schema);
      value.set(name, property.value);
    });
    return new Sample(
        schema,
        value,
        outer ->
            properties.entrySet().stream()
                .flatMap(entry ->
                    entry
                        .getValue()
                        .flags
                        .apply((outer.isEmpty() ? "" : outer + ".") + KebabCase.of(entry.getKey()))
                        .stream())
                .toList());
  }

  private Arbitrary<Sample> lists() {
    return Combinators.combine(scalars(), Arbitraries.integers().between(0, 3))
        .as((item, count) ->
            new Sample(
                NODES.objectNode().put("type", "array").set("items", item.schema),
                NODES.arrayNode().addAll(Collections.nCopies(count, item.value)),
                name ->
                    count == 0
                        ? List.of("--" + name + "=[]")
                        : Collections.nCopies(count, item.flags.apply(name).get(0))));
  }

  private Arbitrary<Sample> scalars() {
    BigDecimal huge = BigDecimal.TEN.pow(30);
    Arbitrary<JsonNode> integers =
        Arbitraries.bigIntegers()
            .between(huge.negate().toBigInteger(), huge.toBigInteger())
            .map(n -> Json.read(n.toString()));
    return Arbitraries.oneOf(
        Arbitraries.oneOf(Arbitraries.of(LOOK_ALIKES), Arbitraries.strings().ofMaxLength(8))
            .map(s -> Sample.word("{\"type\": \"string\"}", NODES.stringNode(s))),
        Arbitraries.of(LOOK_ALIKES)
            .map(s -> Sample.word("{\"type\": [\"string\", \"integer\"]}", NODES.stringNode(s))),
        integers.map(n -> Sample.word("{\"type\": [\"string\", \"integer\"]}", n)),
        Arbitraries.bigDecimals()
            .between(huge.negate(), huge)
            .ofScale(22)
            .map(n ->
                Sample.word(
                    "{\"type\": \"number\"}", Json.read(Json.compact(DecimalNode.valueOf(n))))),
        Arbitraries.of(true, false)
            .map(b -> Sample.word("{\"type\": \"boolean\"}", NODES.booleanNode(b))),
        Arbitraries.just(
            Sample.word("{\"type\": [\"integer\", \"null\"]}", NullNode.getInstance())));
  }
}
