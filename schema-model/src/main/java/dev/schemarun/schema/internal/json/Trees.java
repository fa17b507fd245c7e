package dev.schemarun.schema.internal.json;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.POJONode;

/** Makes trees of Java values. The common ones need no ObjectMapper. */
public final class Trees {
  private Trees() {}

  /** Throws {@link IllegalArgumentException} for what JSON cannot hold, such as NaN or a cycle. */
  public static JsonNode of(@Nullable Object value) {
    return of(value, 0);
  }

  private static JsonNode of(@Nullable Object value, int depth) {
    if (depth > Limits.NESTING) {
      throw new IllegalArgumentException("a value is " + Limits.tooDeep().reason());
    }
    if (value == null) {
      return NODES.nullNode();
    } else if (value instanceof JsonNode tree) {
      return isPlain(tree, depth) ? tree : ofTree(tree, depth);
    } else if (value instanceof CharSequence || value instanceof Path) {
      return NODES.stringNode(value.toString());
    } else if (value instanceof Boolean truth) {
      return NODES.booleanNode(truth);
    } else if (value instanceof Number number) {
      return ofNumber(number);
    } else if (value instanceof Optional<?> optional) {
      return of(optional.orElse(null), depth);
    } else if (value instanceof Map<?, ?> map) {
      return ofEntries(map.entrySet(), depth);
    } else if (value instanceof Collection<?> items) {
      ArrayNode array = NODES.arrayNode();
      for (Object item : items) {
        array.add(of(item, depth + 1));
      }
      return array;
    }
    return Mapper.toTree(value);
  }

  /** Trees too can hold Java objects, doubles that are not numbers, and themselves. */
  private static boolean isPlain(JsonNode tree, int depth) {
    if (!tree.isContainer()) {
      return !tree.isPojo() && !tree.isDouble() && !tree.isFloat();
    }
    for (JsonNode child : tree) {
      if (depth >= Limits.NESTING || !isPlain(child, depth + 1)) {
        return false;
      }
    }
    return true;
  }

  private static JsonNode ofTree(JsonNode tree, int depth) {
    if (tree.isContainer()) {
      return tree.isObject() ? ofEntries(tree.properties(), depth) : of(tree.values(), depth);
    }
    return tree instanceof POJONode wrapped
        ? of(wrapped.getPojo(), depth)
        : ofNumber(tree.numberValue());
  }

  private static JsonNode ofEntries(Set<? extends Map.Entry<?, ?>> entries, int depth) {
    ObjectNode object = NODES.objectNode();
    for (Map.Entry<?, ?> entry : entries) {
      object.set(String.valueOf(entry.getKey()), of(entry.getValue(), depth + 1));
    }
    return object;
  }

  private static JsonNode ofNumber(Number number) {
    if (number instanceof Integer whole) {
      return NODES.numberNode(whole.intValue());
    }
    if (number instanceof BigDecimal exact) {
      return exact.scale() == 0 ? NODES.integer(exact.toBigInteger()) : NODES.decimal(exact);
    }
    if (!Numbers.isDecimal(number.toString())) {
      throw new IllegalArgumentException(number + " is not a number that JSON can hold");
    }
    return ofNumber(new BigDecimal(number.toString()));
  }
}
