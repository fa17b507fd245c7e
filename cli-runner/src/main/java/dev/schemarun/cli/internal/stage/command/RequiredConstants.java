package dev.schemarun.cli.internal.stage.command;

import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.Shape;
import dev.schemarun.schema.form.Parameter;
import java.util.Map;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Required properties that can have only one value, such as an apiVersion. The command line fills
 * them in. A union's tag has another value in each branch, so it is not one of them.
 */
public final class RequiredConstants {
  private RequiredConstants() {}

  /** Whether a person has to give the parameter. */
  public static boolean isDemanded(Parameter parameter) {
    return parameter.isRequired() && (parameter.isSecret() || !isConstant(parameter.shape()));
  }

  /**
   * A copy of the value in which each missing constant is filled in. An object that the user gave
   * as JSON, which is in {@code whole}, gets no constants.
   */
  public static JsonNode fill(Shape shape, JsonNode value, JsonNode whole) {
    if (value instanceof ArrayNode list) {
      ArrayNode items = list.arrayNode();
      for (JsonNode item : list) {
        items.add(fill(shape.item(items.size()), item, whole.path(items.size())));
      }
      return items;
    }
    if (!(value instanceof ObjectNode given)
        || value.equals(whole)
        || shape.hasSecretIn(NullNode.getInstance())) {
      return value;
    }
    ObjectNode object = given.objectNode();
    for (String name : whole.isObject() ? Set.<String>of() : shape.required()) {
      Shape property = shape.property(name);
      if (!given.has(name) && isConstant(property)) {
        object.set(name, property.values().iterator().next().deepCopy());
      }
    }
    for (Map.Entry<String, JsonNode> entry : given.properties()) {
      String name = entry.getKey();
      object.set(name, fill(shape.property(name), entry.getValue(), whole.path(name)));
    }
    return object;
  }

  /**
   * Whether the shape allows one value that may be filled in. A secret is never filled in, because
   * the user must prove that they know it. Nor is true, because typing a flag such as
   * --accept-terms is how the user consents.
   */
  private static boolean isConstant(Shape shape) {
    for (JsonType type : JsonType.values()) {
      if (shape.values().size() != 1 || shape.isOpen(type)) {
        return false;
      }
    }
    JsonNode value = shape.values().iterator().next();
    // In a union, a branch that never mentions the property accepts any value for it. Trying a
    // second value detects that.
    JsonNode another = JsonNodeFactory.instance.arrayNode().add(value);
    return !value.booleanValue(false) && !shape.hasSecretIn(value) && !shape.accepts(another);
  }
}
