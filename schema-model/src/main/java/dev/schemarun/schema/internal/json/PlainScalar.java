package dev.schemarun.schema.internal.json;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import java.math.BigInteger;
import java.util.Optional;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** A YAML scalar without quotes. Its type is left open until a schema says what is wanted. */
public final class PlainScalar extends StringNode {
  private static final long serialVersionUID = 1L;

  private final int line;

  PlainScalar(String text, int line) {
    super(text);
    this.line = line;
  }

  /**
   * The value that YAML's core schema gives this text when no JSON Schema says what is wanted,
   * except that 007 stays text.
   */
  public JsonNode byLooks() {
    String text = asString();
    return switch (text) {
      case "" -> new LeftOutValue(line);
      case "~", "null", "Null", "NULL" -> NODES.nullNode();
      case "true", "True", "TRUE" -> NODES.booleanNode(true);
      case "false", "False", "FALSE" -> NODES.booleanNode(false);
      default ->
          Numbers.isDecimal(text) && !hasLeadingZero(text)
              ? Numbers.read(text)
              : inOtherBase().orElse(NODES.stringNode(text));
    };
  }

  /** The number, if it is spelt as 0o640 or 0xFF is. */
  public Optional<JsonNode> inOtherBase() {
    String text = asString();
    boolean isOne =
        text.length() < Limits.DIGITS
            && (text.startsWith("0o") || text.startsWith("0x"))
            && text.matches("0o[0-7]+|0x\\p{XDigit}+");
    return isOne
        ? Optional.of(
            NODES.integer(new BigInteger(text.substring(2), text.charAt(1) == 'o' ? 8 : 16)))
        : Optional.empty();
  }

  /** Whether it is one number to YAML 1.1, which reads it as octal, and another to 1.2. */
  public boolean isAmbiguousNumber() {
    String digits = asString().substring(Numbers.afterSign(asString(), 0));
    return hasLeadingZero(digits) && digits.matches("0+[1-7][0-7]+");
  }

  /**
   * A copy of the tree in which each unquoted scalar has the type that {@link #byLooks} gives it.
   */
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
