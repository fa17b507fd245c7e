package dev.schemarun.remote.internal.schemas;

import dev.schemarun.schema.Schema;
import dev.schemarun.schema.Shape;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * The defaults of an input's required properties. A server applies any other default itself, but it
 * may refuse a call that lacks a required value, so these are sent.
 */
public final class RequiredDefaults {
  private final ObjectNode values = JsonNodeFactory.instance.objectNode();

  /**
   * Finds the valid defaults of those required properties that pass the test, and takes their names
   * out of the schema's "required".
   */
  public RequiredDefaults(ObjectNode schema, Predicate<String> test) {
    if (schema.get("required") instanceof ArrayNode required) {
      List<String> names =
          required
              .valueStream()
              .map(name -> name.asString(""))
              .filter(test)
              .filter(name -> mayHaveDefault(schema.path("properties").path(name)))
              .toList();
      if (!names.isEmpty()) {
        Shape shape = Schema.of(schema).compile().shape();
        names.forEach(name -> values.set(name, shape.property(name).defaultValue()));
        values.removeIf(JsonNode::isMissingNode);
        required.removeIf(name -> values.has(name.asString("")));
      }
    }
  }

  /** A copy of the input that has the defaults which it lacked. */
  public JsonNode addTo(JsonNode input) {
    if (values.isEmpty() || !(input.isObject() || input.isMissingNode())) {
      return input;
    }
    ObjectNode filled = values.objectNode();
    input.forEachEntry(filled::set);
    values.forEachEntry(filled::putIfAbsent);
    return filled;
  }

  private static boolean mayHaveDefault(JsonNode property) {
    return Stream.of("default", "$ref", "allOf").anyMatch(property::has);
  }
}
