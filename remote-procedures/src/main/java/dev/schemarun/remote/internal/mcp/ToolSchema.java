package dev.schemarun.remote.internal.mcp;

import dev.schemarun.remote.internal.http.Urls;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.internal.support.Subschemas;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * Makes a tool's input schema safe to use, and otherwise leaves it as it is. A server is not
 * trusted: an x-cli could send it one of the user's variables, and a reference could send it one of
 * the user's files.
 */
final class ToolSchema {

  private ToolSchema() {}

  /** Throws {@link BrokenSchemaException} if the schema refers to anything outside itself. */
  static JsonNode safeCopyOf(JsonNode tool) {
    ObjectNode root =
        tool.path("inputSchema").deepCopy() instanceof ObjectNode given
            ? given
            : JsonNodeFactory.instance.objectNode();
    root.putIfAbsent("type", root.stringNode("object"));
    Set<JsonNode> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Deque<JsonNode> waiting = new ArrayDeque<>(List.of(root)); !waiting.isEmpty(); ) {
      if (waiting.remove() instanceof ObjectNode schema && seen.add(schema)) {
        // An inner $id would make the references beneath it lead to other places than those that
        // are checked here.
        schema.remove(seen.size() == 1 ? List.of("x-cli") : List.of("x-cli", "$id", "id"));
        Subschemas.REFERENCES.stream()
            .filter(schema::has)
            .forEach(keyword -> waiting.add(targetOf(schema.get(keyword).asString(""), root)));
        waiting.addAll(Subschemas.of(schema));
      }
    }
    return root;
  }

  /**
   * A pointer may make a schema of anything, such as an example. An anchor can name only what is
   * checked anyway.
   */
  private static JsonNode targetOf(String reference, JsonNode root) {
    String fragment = Urls.decode(reference.replaceFirst("^#", ""));
    JsonNode target = fragment.startsWith("/") ? root.at(fragment) : root;
    if (!reference.startsWith("#")
        || target.isMissingNode()
        || fragment.matches("(?s).*~(?![01]).*")) {
      throw new BrokenSchemaException(
          "$ref '"
              + reference
              + "' leads to nothing within the tool's own schema, and nothing else is ever read");
    }
    return target;
  }
}
