package dev.schemarun.schema.internal.shape;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import dev.schemarun.schema.internal.document.Document;
import dev.schemarun.schema.internal.document.Keywords;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Removes the defaults, examples and allowed values of secrets from a schema. It works on shapes
 * and not on single schema objects, because a value may be marked secret in a definition and get
 * its default beside the reference.
 */
@SuppressWarnings("IdentityHashMapUsage")
public final class SecretValues {
  private static final List<String> ONE_VALUE = List.of("default", "const", "example");
  private static final List<String> MANY_VALUES = List.of("enum", "examples");

  private final Document document;
  private final Shapes shapes;
  private final Set<SchemaShape> visited = new HashSet<>();
  private final Set<JsonNode> secret = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Map<JsonNode, Set<String>> doomedKeywords = new IdentityHashMap<>();
  private final Map<JsonNode, Set<String>> noLongerRequired = new IdentityHashMap<>();

  private SecretValues(Document document) {
    this.document = document;
    this.shapes = new Shapes(document, true);
  }

  /** Changes the document in place. A property that loses its default is no longer required. */
  public static void removeFrom(Document document) {
    SecretValues values = new SecretValues(document);
    document.reachable().forEach(schema -> values.visit(values.shapes.of(schema)));
    List<JsonNode> schemas = List.copyOf(document.reachable());
    schemas.forEach(values::change);
  }

  private void visit(SchemaShape shape) {
    if (!shape.mayHoldSecret() || !visited.add(shape)) {
      return;
    }
    for (JsonNode schema : shape.schemas()) {
      if (shape.isSecret()) {
        markSecret(schema);
      }
      for (String keyword : ONE_VALUE) {
        if (schema.has(keyword) && shape.hasSecretIn(schema.get(keyword))) {
          note(doomedKeywords, schema, keyword);
        }
      }
      for (String keyword : MANY_VALUES) {
        if (schema.path(keyword).valueStream().anyMatch(shape::hasSecretIn)) {
          note(doomedKeywords, schema, keyword);
        }
      }
    }
    for (String name : shape.propertyNames()) {
      SchemaShape property = shape.property(name);
      JsonNode fallback = property.mayHoldSecret() ? property.defaultValue() : NODES.absent();
      if (!fallback.isMissingNode() && property.hasSecretIn(fallback)) {
        shape.schemas().forEach(schema -> note(noLongerRequired, schema, name));
      }
      visit(property);
    }
    IntStream.rangeClosed(0, shape.tupleLength()).forEach(index -> visit(shape.item(index)));
  }

  /**
   * Marks a schema and all its subschemas as secret. Values under "not" are left alone, because
   * they are never the secret.
   */
  private void markSecret(JsonNode schema) {
    if (secret.add(schema)) {
      Stream.concat(ONE_VALUE.stream(), MANY_VALUES.stream())
          .forEach(keyword -> note(doomedKeywords, schema, keyword));
      document.targetsOf(schema).forEach(this::markSecret);
      Keywords.subschemas(schema).stream()
          .filter(child ->
              !child.keyword().equals("not") && !Keywords.DEFINITIONS.contains(child.keyword()))
          .forEach(child -> markSecret(child.schema()));
    }
  }

  private void change(JsonNode node) {
    if (!(node instanceof ObjectNode schema)) {
      return;
    }
    // Before draft 2019-09, the shape of a $ref holds a copy of the annotations beside it, so the
    // keywords to remove may be noted under that copy.
    for (JsonNode own : List.of(schema, shapes.of(schema).inner.get(0).schemas().get(0))) {
      Set<String> doomed = doomedKeywords.getOrDefault(own, Set.of());
      if ((doomed.contains("const") && schema.path("const").isString())
          || (doomed.contains("enum")
              && schema.has("enum")
              && schema.get("enum").valueStream().allMatch(JsonNode::isString))) {
        schema.put("type", "string");
      }
      schema.remove(doomed);
    }
    // Without their const and enum, several branches of a oneOf could match at once, so it becomes
    // an anyOf.
    if (secret.contains(schema) && schema.has("oneOf")) {
      schema.putIfAbsent("anyOf", schema.remove("oneOf"));
    }
    if (schema.get("required") instanceof ArrayNode required) {
      required.removeIf(
          name -> noLongerRequired.getOrDefault(schema, Set.of()).contains(name.asString("")));
    }
  }

  private static void note(Map<JsonNode, Set<String>> notes, JsonNode schema, String word) {
    notes.computeIfAbsent(schema, _ -> new HashSet<>()).add(word);
  }
}
