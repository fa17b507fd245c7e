package dev.schemarun.schema.internal.shape;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import dev.schemarun.schema.internal.document.Document;
import dev.schemarun.schema.internal.document.Keywords;
import dev.schemarun.schema.internal.pattern.EcmaPattern;
import dev.schemarun.schema.internal.validation.Validator;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Makes the shapes of one document, each only once and only when it is asked for. */
@SuppressWarnings("IdentityHashMapUsage")
public final class Shapes {
  static final Set<String> APPLICATORS =
      Set.of(
          "$ref",
          "$dynamicRef",
          "$recursiveRef",
          "allOf",
          "anyOf",
          "oneOf",
          "if",
          "dependentSchemas");

  private static final int MOST_REMEMBERED = 20_000;

  final SchemaShape anything = new AllOf(this, List.of(), null);
  private final SchemaShape nothing = new Choice(this, List.of(), null);
  final boolean fillsDefaults;
  private final Document document;
  private final Map<JsonNode, SchemaShape> bySchema = new IdentityHashMap<>();
  private final Map<List<Object>, SchemaShape> combinations = new HashMap<>();
  private final Map<String, EcmaPattern> patterns = new HashMap<>();
  private volatile @Nullable Validator validator;

  public Shapes(Document document, boolean fillsDefaults) {
    this.fillsDefaults = fillsDefaults;
    this.document = document;
  }

  /** The shape of one of the document's schemas. A missing node, like true, allows anything. */
  public synchronized SchemaShape of(JsonNode schema) {
    if (!schema.isObject()) {
      return schema.booleanValue(true) ? anything : nothing;
    }
    SchemaShape shape = bySchema.get(schema);
    if (shape == null) {
      shape = new AllOf(this, membersOf(schema), schema);
      bySchema.put(schema, shape);
    }
    return shape;
  }

  /** Compiled at first use, so that help and completion never load networknt. */
  public Validator validator() {
    Validator result = validator;
    if (result == null) {
      result = new Validator(document);
      validator = result;
    }
    return result;
  }

  synchronized EcmaPattern pattern(String source) {
    return patterns.computeIfAbsent(source, EcmaPattern::new);
  }

  /** Whether any schema at or below these, references followed, marks a secret. */
  boolean reachesSecret(List<JsonNode> schemas) {
    Set<JsonNode> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<JsonNode> waiting = new ArrayDeque<>(schemas);
    while (!waiting.isEmpty()) {
      JsonNode schema = waiting.remove();
      if (seen.add(schema)) {
        if (SchemaShape.marksSecret(schema)) {
          return true;
        }
        waiting.addAll(document.targetsOf(schema));
        Keywords.subschemas(schema).stream()
            .filter(child -> !Keywords.DEFINITIONS.contains(child.keyword()))
            .forEach(child -> waiting.add(child.schema()));
      }
    }
    return false;
  }

  SchemaShape allOf(List<SchemaShape> members) {
    Set<SchemaShape> distinct = new LinkedHashSet<>(members);
    distinct.remove(anything);
    return distinct.contains(nothing) ? nothing : combination(true, distinct);
  }

  SchemaShape anyOf(List<SchemaShape> branches) {
    Set<SchemaShape> distinct = new LinkedHashSet<>();
    for (SchemaShape branch : branches) {
      distinct.addAll(branch instanceof Choice choice ? choice.alternatives() : List.of(branch));
    }
    return combination(false, distinct);
  }

  /** Sharing equal combinations keeps a recursive union from multiplying at every level. */
  private synchronized SchemaShape combination(boolean all, Set<SchemaShape> distinct) {
    List<SchemaShape> inner = List.copyOf(distinct);
    if (inner.size() < 2) {
      return !inner.isEmpty() ? inner.get(0) : all ? anything : nothing;
    }
    if (combinations.size() > MOST_REMEMBERED) {
      combinations.clear();
    }
    return combinations.computeIfAbsent(
        List.of(all, inner),
        key -> all ? new AllOf(this, inner, null) : new Choice(this, inner, null));
  }

  private List<SchemaShape> membersOf(JsonNode schema) {
    boolean onlyReference = document.isOnlyReference(schema);
    List<SchemaShape> members = new ArrayList<>();
    members.add(new OwnKeywords(this, onlyReference ? annotationsOf(schema) : schema));
    members.addAll(each(document.targetsOf(schema)));
    if (onlyReference) {
      return members;
    }
    members.addAll(each(schema.path("allOf")));
    for (String union : List.of("anyOf", "oneOf")) {
      if (schema.has(union)) {
        members.add(new Choice(this, each(schema.get(union)), null));
      }
    }
    if (schema.has("if")) {
      SchemaShape condition = of(schema.get("if"));
      members.add(
          new Choice(
              this,
              List.of(of(schema.path("then")).and(condition), of(schema.path("else"))),
              new Choice.Condition(condition, condition::accepts)));
    }
    for (String keyword : List.of("dependentSchemas", "dependentRequired", "dependencies")) {
      for (Map.Entry<String, JsonNode> entry : schema.path(keyword).properties()) {
        members.add(dependent(entry.getKey(), entry.getValue()));
      }
    }
    return members;
  }

  private SchemaShape dependent(String name, JsonNode consequence) {
    SchemaShape present = requiring(NODES.strings(List.of(name)));
    SchemaShape then = consequence.isArray() ? requiring(consequence) : of(consequence);
    return new Choice(
        this,
        List.of(then.and(present), anything),
        new Choice.Condition(present, value -> value.has(name)));
  }

  private SchemaShape requiring(JsonNode names) {
    return new OwnKeywords(this, NODES.objectNode().set("required", names));
  }

  private List<SchemaShape> each(Iterable<JsonNode> schemas) {
    List<SchemaShape> shapes = new ArrayList<>();
    for (JsonNode schema : schemas) {
      shapes.add(of(schema));
    }
    return shapes;
  }

  private static JsonNode annotationsOf(JsonNode schema) {
    return NODES.objectNode().setAll((ObjectNode) schema).retain(Keywords.ANNOTATIONS);
  }
}
