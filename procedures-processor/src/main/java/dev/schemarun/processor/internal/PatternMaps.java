package dev.schemarun.processor.internal;

import dev.schemarun.schema.internal.support.Subschemas;
import java.util.List;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Lets a map whose keys follow patterns have the one type that its values have. */
final class PatternMaps {
  private static final Set<String> MATCHING_ANY_KEY =
      Set.of("", ".", ".*", ".+", "^.*$", "^.+$", "^.*", "^.+");

  private PatternMaps() {}

  /**
   * Wherever one schema holds for every property that an object does not name, rewrites {@code
   * patternProperties} as {@code additionalProperties}. Only types are made from the result, so it
   * does not matter that keys are no longer checked.
   */
  static void simplify(JsonNode schema) {
    Subschemas.of(schema).forEach(PatternMaps::simplify);
    JsonNode patterns = schema.path("patternProperties");
    List<JsonNode> values = patterns.valueStream().distinct().toList();
    if (values.size() != 1) {
      return;
    }
    JsonNode others =
        schema.path(
            schema.has("additionalProperties") ? "additionalProperties" : "unevaluatedProperties");
    boolean keysMustMatch =
        patterns.has(schema.path("propertyNames").path("pattern").asString("\0"));
    if (!others.booleanValue(true)
        || others.equals(values.get(0))
        || keysMustMatch
        || patterns.propertyNames().stream().anyMatch(MATCHING_ANY_KEY::contains)) {
      ((ObjectNode) schema).set("additionalProperties", values.get(0)).remove("patternProperties");
    }
  }
}
