package dev.schemarun.schema;

import dev.schemarun.schema.internal.shape.Shapes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** Finds x-cli settings that are well formed, but that cannot work where they stand. */
final class FlagSettings {
  private FlagSettings() {}

  /** The mistakes in one subschema, and among the properties that it declares. */
  static List<String> mistakesIn(JsonNode schema, Shapes shapes) {
    List<String> found = new ArrayList<>();
    JsonNode settings = schema.path("x-cli");
    if (settings.path("count").booleanValue(false)
        && (!shapes.of(schema).isOnly(JsonType.INTEGER) || settings.has("position"))) {
      found.add("x-cli.count is only for a flag whose type is integer");
    }
    if (settings.path("rest").booleanValue(false) && !shapes.of(schema).isOnly(JsonType.ARRAY)) {
      found.add("x-cli.rest is only for a list");
    }
    Map<String, JsonNode> byProperty = new LinkedHashMap<>();
    schema
        .path("properties")
        .forEachEntry(
            (name, property) -> byProperty.put(name, shapes.of(property).annotation("x-cli")));
    int last =
        byProperty.values().stream()
            .mapToInt(each -> each.path("position").asInt(0))
            .max()
            .orElse(0);
    Map<String, String> owners = new HashMap<>();
    byProperty.forEach((name, own) -> {
      if (own.path("rest").booleanValue(false) && own.path("position").asInt(last - 1) != last) {
        found.add("'" + name + "' has x-cli.rest, which is only for the last positional");
      }
      for (JsonNode alias :
          own.path("alias").isArray() ? own.get("alias") : List.of(own.path("alias"))) {
        String word = alias.asString("").replaceFirst("^--?", "");
        String rival = word.isEmpty() ? null : owners.putIfAbsent(word, name);
        if (rival != null && !rival.equals(name)) {
          found.add(
              "'" + name + "' has the alias '" + word + "', which '" + rival + "' has already");
        }
      }
    });
    return found;
  }
}
