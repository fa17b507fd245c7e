package dev.schemarun.schema.internal.shape;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import dev.schemarun.schema.internal.validation.Violation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/** One schema object's own keywords, leaving aside those that bring in other schemas. */
final class OwnKeywords extends SchemaShape {
  private final JsonNode schema;

  OwnKeywords(Shapes shapes, JsonNode schema) {
    super(shapes, List.of());
    this.schema = schema;
  }

  static Set<String> requiredBy(JsonNode schema) {
    Set<String> names = new LinkedHashSet<>();
    for (JsonNode name : schema.path("required")) {
      names.add(name.asString(""));
    }
    return names;
  }

  static JsonNode tupleOf(JsonNode schema) {
    return schema.path("items").isArray() ? schema.get("items") : schema.path("prefixItems");
  }

  /**
   * Always empty. A schema object is validated as a whole, by the {@link AllOf} that holds these
   * keywords.
   */
  @Override
  public List<Violation> violations(JsonNode value) {
    return List.of();
  }

  @Override
  public JsonNode keyword(String name) {
    return name.equals("default") && !fillsDefaults() ? NODES.absent() : schema.path(name);
  }

  @Override
  public Set<String> required() {
    return requiredBy(schema);
  }

  @Override
  boolean alwaysHas(String keyword) {
    return schema.has(keyword);
  }

  @Override
  PossibleValues findCertain() {
    return PossibleValues.of(schema);
  }

  @Override
  PossibleValues findLikely() {
    return PossibleValues.ALL;
  }

  @Override
  List<JsonNode> schemas() {
    return List.of(schema);
  }

  @Override
  SchemaShape findChild(Object key) {
    return key instanceof Integer index ? findItem(index) : findProperty((String) key);
  }

  private SchemaShape findProperty(String name) {
    List<SchemaShape> found = new ArrayList<>();
    if (schema.path("properties").has(name)) {
      found.add(shapes.of(schema.get("properties").get(name)));
    }
    for (Map.Entry<String, JsonNode> entry : schema.path("patternProperties").properties()) {
      if (shapes.pattern(entry.getKey()).find(name)) {
        found.add(shapes.of(entry.getValue()));
      }
    }
    return found.isEmpty()
        ? others("additionalProperties", "unevaluatedProperties")
        : shapes.allOf(found);
  }

  private SchemaShape findItem(int index) {
    JsonNode tuple = tupleOf(schema);
    if (index < tuple.size()) {
      return shapes.of(tuple.get(index));
    }
    return others(schema.path("items").isArray() ? "additionalItems" : "items", "unevaluatedItems");
  }

  /**
   * The shape of unlisted properties or items. "unevaluatedProperties" and "unevaluatedItems" count
   * only if the schema has no reference, union or condition that might evaluate them.
   */
  private SchemaShape others(String keyword, String unevaluated) {
    boolean standsAlone = Collections.disjoint(schema.propertyNames(), Shapes.APPLICATORS);
    return shapes.of(schema.path(schema.has(keyword) || !standsAlone ? keyword : unevaluated));
  }
}
