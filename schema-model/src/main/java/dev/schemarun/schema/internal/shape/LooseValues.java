package dev.schemarun.schema.internal.shape;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.Shape;
import dev.schemarun.schema.UnreadableException;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Mends the two slips of callers that write JSON loosely: null for a property that they leave out,
 * and text in place of another type. A part that is valid as it is never changes.
 */
@SuppressWarnings("IdentityHashMapUsage")
public final class LooseValues {
  /**
   * Caches each value's result by shape. Without it, trying each branch at each level would take
   * exponential time.
   */
  private final Map<JsonNode, Map<SchemaShape, JsonNode>> known = new IdentityHashMap<>();

  private LooseValues() {}

  /** What cannot be mended stays, for validation to refuse. */
  public static JsonNode mend(SchemaShape shape, JsonNode value) {
    try {
      return new LooseValues().mended(shape, value);
    } catch (UnreadableException pastALimit) {
      return value;
    }
  }

  private JsonNode mended(SchemaShape shape, JsonNode value) {
    if (!(value.isContainer() || value.isString()) || Defaults.fits(shape, value)) {
      return value;
    }
    Map<SchemaShape, JsonNode> byShape = known.computeIfAbsent(value, _ -> new HashMap<>());
    JsonNode result = byShape.get(shape);
    if (result == null) {
      result = value.isString() ? read(shape, value) : inBestBranch(shape, value);
      byShape.put(shape, result);
    }
    return result;
  }

  /**
   * Reads text as the command line reads a word, with one difference: text that starts with "["
   * must be a JSON array, and never becomes a list of one item.
   */
  private JsonNode read(SchemaShape shape, JsonNode text) {
    if (shape.isOpen(JsonType.STRING)) {
      return text;
    }
    String word = text.asString();
    JsonNode value = WordReader.read(shape, word);
    if (value.isString()
        && shape.declares(JsonType.ARRAY)
        && !word.stripLeading().startsWith("[")) {
      return WordReader.readList(shape, List.of(word));
    }
    return value.isContainer() ? mended(shape, value) : value;
  }

  /**
   * Mends an object or a list. If that is not enough, it is mended for each branch of its union in
   * turn, because a value such as "5" may suit one branch and need mending for the branch that was
   * meant.
   */
  private JsonNode inBestBranch(SchemaShape shape, JsonNode container) {
    JsonNode plain = withMendedParts(shape, shape, container);
    if (!Defaults.fits(shape, plain)) {
      for (Shape branch : shape.branches()) {
        JsonNode candidate = withMendedParts((SchemaShape) branch, shape, container);
        if (Defaults.fits(shape, candidate)) {
          return candidate;
        }
      }
    }
    return plain;
  }

  private JsonNode withMendedParts(SchemaShape branch, SchemaShape whole, JsonNode container) {
    if (container.isArray()) {
      ArrayNode items = NODES.arrayNode();
      container.forEach(item -> items.add(mended(branch.item(items.size()), item)));
      return items;
    }
    ObjectNode object = NODES.objectNode();
    container.forEachEntry((name, part) -> {
      SchemaShape holder = branch.propertyNames().contains(name) ? branch : whole;
      if (!(part.isNull() && meansAbsent(holder, name))) {
        object.set(name, mended(branch.property(name), part));
      }
    });
    return object;
  }

  /**
   * Whether a null for this property should be read as leaving it out. That is never so for the
   * entry of a map, where null may mean "delete".
   */
  private static boolean meansAbsent(SchemaShape holder, String name) {
    SchemaShape property = holder.property(name);
    return holder.propertyNames().contains(name)
        && !(property.allows(JsonType.NULL) && property.accepts(NODES.nullNode()))
        && !(holder.required().contains(name) && property.defaultValue().isMissingNode());
  }
}
