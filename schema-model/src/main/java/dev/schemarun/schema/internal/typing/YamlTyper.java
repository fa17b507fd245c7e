package dev.schemarun.schema.internal.typing;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.json.PlainScalar;
import dev.schemarun.schema.internal.json.Pointers;
import dev.schemarun.schema.internal.shape.SchemaShape;
import dev.schemarun.schema.internal.shape.WordReader;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Gives a YAML document's unquoted scalars the types that the schema wants. */
@SuppressWarnings("IdentityHashMapUsage")
public final class YamlTyper {
  /**
   * Caches the values of unions. Without it, a recursive union would be read once for every
   * combination of branches above it.
   */
  private final Map<JsonNode, Map<SchemaShape, JsonNode>> done = new IdentityHashMap<>();

  private int unionsAround;

  private YamlTyper() {}

  /** Returns the document with its scalars typed. The name is used in errors. */
  public static JsonNode type(SchemaShape shape, JsonNode document, String name) {
    try {
      return hasPlainScalar(document) ? new YamlTyper().read(shape, document) : document;
    } catch (UnreadableException e) {
      throw e.in(e.path().isEmpty() ? name : "'" + Pointers.place(e.path()) + "' in " + name);
    }
  }

  private JsonNode read(SchemaShape shape, JsonNode node) {
    if (!node.isContainer()) {
      return node instanceof PlainScalar plain ? WordReader.readPlain(shape, plain) : node;
    }
    if (shape.choices().isEmpty()) {
      return readAs(shape, shape, node);
    }
    JsonNode value = done.getOrDefault(node, Map.of()).get(shape);
    if (value == null) {
      unionsAround++;
      value = BranchSettler.read(shape, branch -> readAs(branch, shape, node));
      if (--unionsAround == 0) {
        done.clear();
      } else {
        done.computeIfAbsent(node, key -> new HashMap<>(2)).put(shape, value);
      }
    }
    return value;
  }

  private JsonNode readAs(SchemaShape branch, SchemaShape declared, JsonNode container) {
    String step = "";
    int index = 0;
    try {
      if (container.isArray()) {
        ArrayNode array = NODES.arrayNode();
        for (; index < container.size(); index++) {
          array.add(read(branch.item(index), container.get(index)));
        }
        return array;
      }
      ObjectNode object = NODES.objectNode(container.size());
      for (Map.Entry<String, JsonNode> entry : container.properties()) {
        step = entry.getKey();
        object.set(step, read(BranchSettler.property(branch, declared, step), entry.getValue()));
      }
      return object;
    } catch (UnreadableException e) {
      throw e.under(List.of(container.isArray() ? Integer.toString(index) : step));
    }
  }

  private static boolean hasPlainScalar(JsonNode tree) {
    for (JsonNode child : tree) {
      if (hasPlainScalar(child)) {
        return true;
      }
    }
    return tree instanceof PlainScalar;
  }
}
