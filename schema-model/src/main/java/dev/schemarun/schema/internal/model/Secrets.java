package dev.schemarun.schema.internal.model;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import dev.schemarun.schema.internal.shape.Shape;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Keeps secret values out of what is shown back to people. */
public final class Secrets {
  private static final String MASK = "***";

  private Secrets() {}

  /** Whether the value, or any part of it, is secret. */
  public static boolean within(Shape shape, JsonNode value) {
    return shape.isSecret() || !mask(shape, value).equals(value);
  }

  static JsonNode mask(Shape shape, JsonNode value) {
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
