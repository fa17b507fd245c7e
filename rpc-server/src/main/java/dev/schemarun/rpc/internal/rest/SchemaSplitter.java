package dev.schemarun.rpc.internal.rest;

import dev.schemarun.schema.Definitions;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Takes an object's schema apart, since OpenAPI describes path, query and body separately. */
record SchemaSplitter(Definitions definitions) {
  private static final List<String> LISTS = List.of("allOf", "anyOf", "oneOf");

  /**
   * A copy that neither lists nor requires the names. A shared definition is copied, not changed.
   */
  JsonNode without(JsonNode schema, List<String> names) {
    if (!(schema.deepCopy() instanceof ObjectNode copy)) {
      return schema;
    }
    if (copy.has("$ref")) {
      copy.withArrayProperty("allOf").add(definitions.resolve(copy.remove("$ref").asString()));
    }
    // The removed properties may be all that told the branches apart, so several may now match.
    if (copy.has("oneOf") && !copy.has("anyOf")) {
      copy.set("anyOf", copy.remove("oneOf"));
      copy.remove("discriminator");
    }
    if (copy.get("properties") instanceof ObjectNode properties) {
      properties.remove(names);
    }
    if (copy.get("required") instanceof ArrayNode required
        && required.removeIf(name -> names.contains(name.asString(""))).isEmpty()) {
      copy.remove("required");
    }
    for (String keyword : LISTS) {
      if (copy.has(keyword)) {
        JsonNode branches = copy.get(keyword);
        ArrayNode split = copy.putArray(keyword);
        branches.forEach(branch -> split.add(without(branch, names)));
      }
    }
    return copy;
  }
}
