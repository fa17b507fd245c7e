package dev.schemarun.rpc.internal.mcp;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeType;
import tools.jackson.databind.node.ObjectNode;

/**
 * Rewrites one schema object where hosts are stricter than the validator. No value that was valid
 * becomes invalid.
 */
final class HostRules {
  /**
   * The JSON type that each of these annotations must have. Our validator ignores them, so a
   * mistake such as "description": null goes unnoticed here, but a host refuses the tool for it.
   */
  private static final Map<String, JsonNodeType> KINDS =
      Map.of(
          "title", JsonNodeType.STRING,
          "description", JsonNodeType.STRING,
          "$comment", JsonNodeType.STRING,
          "contentEncoding", JsonNodeType.STRING,
          "contentMediaType", JsonNodeType.STRING,
          "deprecated", JsonNodeType.BOOLEAN,
          "readOnly", JsonNodeType.BOOLEAN,
          "examples", JsonNodeType.ARRAY,
          "contentSchema", JsonNodeType.OBJECT);

  private HostRules() {}

  static void apply(ObjectNode schema, Set<String> notes) {
    for (String keyword : List.copyOf(schema.propertyNames())) {
      if (isMalformed(keyword, schema.get(keyword))) {
        schema.remove(keyword);
        notes.add("is listed without a malformed '" + keyword + "'");
      }
    }
    Stream.concat(
            Stream.of(schema.path("required"), schema.path("type")),
            schema.path("dependentRequired").valueStream())
        .forEach(HostRules::removeRepeats);
    // A discriminator's mapping refers to definitions, which are gone once they have been inlined.
    if (schema.get("discriminator") instanceof ObjectNode discriminator) {
      discriminator.remove("mapping");
    }
    if ((schema.has("prefixItems") || hasType(schema.path("type"), "array"))
        && !schema.path("items").isObject()) {
      giveItems(schema);
      notes.add("has 'items' on every array");
    }
  }

  private static boolean isMalformed(String keyword, JsonNode value) {
    return switch (keyword) {
      case "type" -> hasType(value, "any") || (value.isArray() && value.isEmpty());
      case "allOf", "anyOf", "oneOf", "prefixItems" -> value.isEmpty();
      case "items" -> value.isArray();
      default -> KINDS.getOrDefault(keyword, value.getNodeType()) != value.getNodeType();
    };
  }

  private static boolean hasType(JsonNode type, String name) {
    return (type.isArray() ? type.valueStream() : Stream.of(type))
        .anyMatch(one -> one.asString("").equals(name));
  }

  private static void removeRepeats(JsonNode list) {
    Set<JsonNode> seen = new HashSet<>();
    if (list instanceof ArrayNode array) {
      array.removeIf(item -> !seen.add(item));
    }
  }

  /**
   * Gives an array the "items" that hosts demand. For a tuple that allows no further items, that
   * lists the schemas of the tuple's own items, so that a host which ignores "prefixItems" still
   * learns their types.
   */
  private static void giveItems(ObjectNode schema) {
    List<JsonNode> own =
        schema
            .path("prefixItems")
            .valueStream()
            .filter(JsonNode::isObject)
            .distinct()
            .map(JsonNode::deepCopy)
            .toList();
    boolean isClosed = !schema.path("items").booleanValue(true);
    ObjectNode items = schema.putObject("items");
    if (isClosed) {
      int length = schema.path("prefixItems").size();
      schema.put("maxItems", Math.min(length, schema.path("maxItems").asInt(length)));
      // Do not copy items that hold tuples themselves, because the schema would double in size at
      // each level.
      if (own.stream().anyMatch(item -> item.findValue("prefixItems") != null)) {
        return;
      }
      if (own.size() == 1) {
        items.setAll((ObjectNode) own.get(0));
      } else if (!own.isEmpty()) {
        items.putArray("anyOf").addAll(own);
      }
    }
  }
}
