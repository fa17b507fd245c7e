package dev.schemarun.schema.form;

import static dev.schemarun.schema.Samples.compile;
import static dev.schemarun.schema.Samples.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

class BindingTest {
  private static final JsonNode NONE = MissingNode.getInstance();
  private static final Signature FORM =
      Signature.of(
          compile(
              """
              {'type': 'object', 'required': ['name'], 'properties': {
                'name': {'type': 'string', 'x-cli': {'position': 0}},
                'perPage': {'type': 'integer'}, 'rate': {'type': 'number'},
                'tags': {'type': 'array', 'items': {'type': 'string'}},
                'labels': {'type': 'object', 'additionalProperties': {'type': 'string'}},
                'db': {'type': 'object', 'properties': {'port': {'type': 'integer'}, 'host': {'type': 'string'}}}}}
              """));

  private static JsonNode bind(JsonNode whole, String... namesAndWords) {
    Binding binding = new Binding(FORM);
    for (int i = 0; i < namesAndWords.length; i += 2) {
      binding.add(FORM.find(namesAndWords[i]).orElseThrow(), namesAndWords[i + 1]);
    }
    return binding.bind(whole);
  }

  @Test
  void parametersAreListedInTheSchemasOrder() {
    assertEquals(List.of("name"), FORM.positionals().stream().map(Parameter::name).toList());
    assertEquals(
        List.of("per-page", "rate", "tags", "labels", "db", "db.port", "db.host"),
        FORM.namedAndNested().stream().map(Parameter::name).toList());
  }

  @Test
  void positionalsThatAreLeftOverAreHandedBack() {
    Binding binding = new Binding(FORM);
    assertEquals(List.of("b"), binding.addPositionals(List.of("007", "b")));
    assertEquals(json("{'name': '007'}"), binding.bind(NONE));
  }

  @Test
  void wordsAreLaidOverTheWholeInputAndFallbacksUnderIt() {
    Binding binding = new Binding(FORM);
    binding.add(FORM.find("db.port").orElseThrow(), "1");
    binding.addFallback(FORM.find("rate").orElseThrow(), "2");
    binding.addFallback(FORM.find("perPage").orElseThrow(), "3");
    assertEquals(
        json("{'db': {'host': 'h', 'port': 1}, 'rate': 9, 'perPage': 3}"),
        binding.bind(json("{'db': {'host': 'h', 'port': 9}, 'rate': 9}")));
  }

  @Test
  void theSchemaTypesWhatYamlLeavesUnquoted() {
    assertEquals(
        json("{'name': 'no', 'tags': ['007'], 'perPage': 7}"),
        FORM.read(
            new ByteArrayInputStream("name: no\ntags: [007]\nperPage: 7".getBytes(UTF_8)),
            "a.yaml"));
  }

  @Test
  void aSchemaThatWordsCannotFillSaysWhy() {
    Signature rows = Signature.of(compile("{'type': 'array', 'items': {'type': 'object'}}"));
    assertTrue(rows.isJsonOnly());
    assertEquals(
        Optional.of("its items are lists or objects, which one word cannot be"), rows.limitation());
  }

  @Property(seed = "1", tries = 300)
  void anyTextArrivesAsItWasTyped(@ForAll String text, @ForAll String other) {
    JsonNode input =
        bind(NONE, "db.host", text, "tags", text, "tags", other, "labels", "k=" + text);
    assertEquals(
        List.of(text, text, other, text),
        Stream.of("/db/host", "/tags/0", "/tags/1", "/labels/k")
            .map(pointer -> input.at(pointer).stringValue())
            .toList());
  }

  @Property(seed = "1", tries = 300)
  void anyNumberArrivesExactly(
      @ForAll BigInteger whole, @ForAll @IntRange(min = -30, max = 30) int scale) {
    BigDecimal rate = new BigDecimal(whole, scale);
    JsonNode input = bind(NONE, "per-page", whole.toString(), "rate", rate.toString());
    assertEquals(whole, input.get("perPage").bigIntegerValue());
    assertEquals(0, rate.compareTo(input.get("rate").decimalValue()));
  }
}
