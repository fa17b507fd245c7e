package dev.schemarun.remote.internal.mcp;

import dev.schemarun.remote.internal.schemas.LooseKeywords;
import dev.schemarun.remote.internal.schemas.RequiredDefaults;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.internal.support.Subschemas;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * Makes a tool's input schema safe to use, and reads it as its server means it. A server is not
 * trusted: an x-cli could send it one of the user's variables, and a reference could send it one of
 * the user's files.
 */
final class ToolSchema {

  private final ObjectNode root;
  private final RequiredDefaults defaults;

  /** Throws {@link BrokenSchemaException} if the schema refers to anything outside itself. */
  ToolSchema(JsonNode tool) {
    root =
        tool.path("inputSchema").deepCopy() instanceof ObjectNode given
            ? given
            : JsonNodeFactory.instance.objectNode();
    root.putIfAbsent("type", root.stringNode("object"));
    // A pointer may make a schema of anything, such as an example, so whatever one reaches is
    // cleaned too.
    for (JsonNode schema : Stream.concat(reachableIn(root).stream(), allIn(root)).toList()) {
      if (schema instanceof ObjectNode object) {
        object.remove("x-cli");
        LooseKeywords.mend(object);
      }
    }
    defaults = new RequiredDefaults(root, name -> true);
  }

  JsonNode json() {
    return root;
  }

  RequiredDefaults defaults() {
    return defaults;
  }

  /** Some servers give inner schemas an $id, and still refer as if they had none. */
  private static List<JsonNode> reachableIn(JsonNode root) {
    try {
      return Subschemas.reachableWithin(root);
    } catch (BrokenSchemaException e) {
      allIn(root)
          .skip(1)
          .toList()
          .forEach(schema -> ((ObjectNode) schema).remove(List.of("$id", "id")));
      return Subschemas.reachableWithin(root);
    }
  }

  private static Stream<JsonNode> allIn(JsonNode schema) {
    return Stream.concat(
        Stream.of(schema), Subschemas.of(schema).stream().flatMap(ToolSchema::allIn));
  }
}
