package dev.schemarun.schema.internal.shape;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Keeps secret values out of what is shown back to people. */
public final class SecretMasker {
  private static final String MASK = "***";

  private SecretMasker() {}

  public static JsonNode mask(SchemaShape shape, JsonNode value) {
    if (shape.isSecret()) {
      return NODES.stringNode(MASK);
    }
    if (value.isObject()) {
      ObjectNode copy = NODES.objectNode();
      value.forEachEntry((name, child) -> copy.set(name, mask(shape.property(name), child)));
      return copy;
    }
    if (value.isArray()) {
      ArrayNode copy = NODES.arrayNode();
      value.forEach(item -> copy.add(mask(shape.item(copy.size()), item)));
      return copy;
    }
    return value;
  }
}
