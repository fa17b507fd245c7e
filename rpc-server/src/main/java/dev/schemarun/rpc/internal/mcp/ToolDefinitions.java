package dev.schemarun.rpc.internal.mcp;

import dev.schemarun.rpc.internal.exchange.Payload;
import dev.schemarun.rpc.internal.schemas.SchemaParts;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.CompiledSchema;
import dev.schemarun.schema.Definitions;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * Makes one of a tool's schemas a whole file in 2020-12, with only the definitions that it still
 * needs.
 */
final class ToolDefinitions {
  static final String DIALECT = "https://json-schema.org/draft/2020-12/schema";
  static final String PREFIX = "#/$defs/";

  private final Definitions definitions = new Definitions(PREFIX);

  SchemaParts parts() {
    return new SchemaParts(definitions);
  }

  /** A copy of the schema, or one that says nothing if it cannot be moved. */
  ObjectNode add(CompiledSchema schema, String role, List<String> changes) {
    try {
      JsonNode copy = parts().add(schema);
      // A schema that has a name comes back as a reference, which strict clients refuse at the
      // root.
      JsonNode target = definitions.resolve(copy.path("$ref").asString(""));
      return (ObjectNode) (copy.size() == 1 && target.isObject() ? target.deepCopy() : copy);
    } catch (BrokenSchemaException e) {
      changes.add("its " + role + " is not described, because " + e.getMessage());
      return JsonNodeFactory.instance.objectNode();
    }
  }

  ObjectNode around(ObjectNode root) {
    ObjectNode file =
        JsonNodeFactory.instance.objectNode().put("$schema", DIALECT).setAll(withoutBooleans(root));
    for (JsonNode part : parts().reachable(root)) {
      String reference = part.path("$ref").asString("");
      if (reference.startsWith(PREFIX)) {
        file.withObjectProperty("$defs")
            .set(reference.substring(PREFIX.length()), definitions.resolve(reference));
      }
    }
    return file;
  }

  /** Strict clients take neither true nor false as the schema of a root's property. */
  static ObjectNode withoutBooleans(ObjectNode root) {
    if (root.get("properties") instanceof ObjectNode properties) {
      for (Map.Entry<String, JsonNode> property : properties.properties()) {
        if (property.getValue().isBoolean()) {
          property.setValue(
              Payload.json(property.getValue().asBoolean() ? "{}" : "{\"not\": {}}", "a schema"));
        }
      }
    }
    return root;
  }
}
