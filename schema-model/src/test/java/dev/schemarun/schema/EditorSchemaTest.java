package dev.schemarun.schema;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.schema.internal.support.Json;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** The schema that editors check and complete x-cli by. */
class EditorSchemaTest {
  private final CompiledSchema editor =
      Schema.resource(Schema.class, "x-cli.schema.json").compile();

  @Test
  void itHasTheSettingsThatTheLinterKnows() {
    Shape settings = editor.shape().property("x-cli");
    assertEquals(SchemaLinter.SETTINGS.keySet(), settings.propertyNames());
    SchemaLinter.SETTINGS.forEach(
        (name, type) -> assertTrue(settings.property(name).declares(type), name));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'properties': {'a': @}}",
        "{'$defs': {'A': {'properties': {'a': {'items': @}}}}}",
        "{'oneOf': [{'prefixItems': [{'properties': {'a': @}}]}]}"
      })
  void itFindsAWrongSettingAtAnyDepth(String outline) {
    Function<String, JsonNode> with =
        settings ->
            Json.read(outline.replace("@", "{'x-cli': " + settings + "}").replace('\'', '"'));
    assertEquals(List.of(), editor.validate(with.apply("{'alias': 'a'}")));
    assertEquals(1, editor.validate(with.apply("{'alais': 'a'}")).size());
  }
}
