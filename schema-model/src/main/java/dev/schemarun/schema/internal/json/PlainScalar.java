package dev.schemarun.schema.internal.json;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** A YAML scalar without quotes. Its type is left open until a schema says what is wanted. */
public final class PlainScalar extends StringNode {
  private static final long serialVersionUID = 1L;

  PlainScalar(String text) {
    super(text);
  }

  /** What YAML's core schema makes of it, except that 007 and 0x10 stay text. */
  public JsonNode byLooks() {
    String text = asString();
    return switch (text) {
      case "", "~", "null", "Null", "NULL" -> NODES.nullNode();
      case "true", "True", "TRUE" -> NODES.booleanNode(true);
      case "false", "False", "FALSE" -> NODES.booleanNode(false);
      default ->
          Numbers.isDecimal(text) && !hasLeadingZero(text)
              ? Numbers.read(text)
              : NODES.stringNode(text);
    };
  }

  /** A copy of the tree with each plain scalar typed by its looks. */
  public static JsonNode allByLooks(JsonNode tree) {
    if (tree.isObject()) {
      ObjectNode object = NODES.objectNode();
      tree.forEachEntry((name, value) -> object.set(name, allByLooks(value)));
      return object;
    }
    if (tree.isArray()) {
      ArrayNode array = NODES.arrayNode();
      tree.forEach(item -> array.add(allByLooks(item)));
      return array;
    }
    return tree instanceof PlainScalar scalar ? scalar.byLooks() : tree;
  }

  private static boolean hasLeadingZero(String text) {
    return text.length() > 1 && text.charAt(0) == '0' && Character.isDigit(text.charAt(1));
  }
}
