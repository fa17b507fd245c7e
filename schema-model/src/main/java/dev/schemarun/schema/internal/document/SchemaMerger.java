package dev.schemarun.schema.internal.document;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.internal.json.Limits;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Extends a base schema with another. A plain {@code allOf} would not do: a side that forbids
 * additional properties would refuse the other side's, so each is first told of the other's names.
 */
public final class SchemaMerger {
  private static final List<String> CLOSING =
      List.of("additionalProperties", "unevaluatedProperties");
  private static final Set<String> CONDITIONS = Set.of("if", "not");

  private final Bundler definitions = new Bundler("#/$defs/");
  private int inlined;

  private SchemaMerger() {}

  /** Merges the two schemas. Each must be self-contained, and so is the result. */
  public static JsonNode of(JsonNode base, JsonNode extension) {
    SchemaMerger merge = new SchemaMerger();
    ObjectNode shared = merge.adopt(base);
    ObjectNode own = merge.adopt(extension);
    JsonNode tuple = own.path("prefixItems");
    JsonNode last = tuple.path(tuple.size() - 1);
    if (last.isObject() && !shared.has("prefixItems")) {
      merge.inlineReferences((ObjectNode) last);
      extend((ObjectNode) last, shared);
    } else {
      extend(own, shared);
    }
    return merge.definitions.around(own);
  }

  private ObjectNode adopt(JsonNode schema) {
    ObjectNode copy = (ObjectNode) definitions.add(Document.ofBundled(schema));
    inlineReferences(copy);
    return copy;
  }

  /**
   * Replaces the references that apply to the whole object with copies of their definitions. The
   * merge changes those copies, while a nested value may still need the original.
   */
  private void inlineReferences(ObjectNode schema) {
    if (++inlined > Limits.BRANCHES) {
      throw new BrokenSchemaException(
          "unions unfold past the limit of " + Limits.BRANCHES + " branches");
    }
    JsonNode target = definitions.resolve(schema.path("$ref").asString(""));
    if (target.isObject()) {
      schema.remove("$ref");
      schema.withArrayProperty("allOf").add(target.deepCopy());
    }
    branches(schema).forEach(this::inlineReferences);
  }

  private static void extend(ObjectNode own, ObjectNode base) {
    if (own.path("type").isString()
        && base.path("type").isString()
        && !own.get("type").equals(base.get("type"))) {
      throw new BrokenSchemaException(
          "a base of type "
              + base.get("type")
              + " cannot be extended by one of type "
              + own.get("type"));
    }
    Set<String> ownNames = names(own, new LinkedHashSet<>());
    Set<String> baseNames = names(base, new LinkedHashSet<>());
    admit(own, baseNames);
    admit(base, ownNames);
    hoist(base, own);
    if (!base.isEmpty()) {
      own.withArrayProperty("allOf").add(base);
    }
  }

  /** Moves what it can from the base into the extension, so two plain objects become one. */
  private static void hoist(ObjectNode base, ObjectNode own) {
    base.remove(Keywords.ANNOTATIONS);
    if (base.has("patternProperties")
        || own.has("patternProperties")
        || base.has("unevaluatedProperties")) {
      return;
    }
    for (String keyword : List.of("type", "additionalProperties")) {
      if (base.has(keyword) && own.has(keyword) && !own.get(keyword).equals(base.get(keyword))) {
        return;
      }
    }
    ObjectNode properties = own.withObjectProperty("properties");
    for (Map.Entry<String, JsonNode> entry : base.path("properties").properties()) {
      JsonNode mine = properties.path(entry.getKey());
      JsonNode theirs = entry.getValue();
      if (mine.isMissingNode() || mine.booleanValue(false)) {
        properties.set(entry.getKey(), theirs);
      } else if (!theirs.booleanValue(false) && !theirs.equals(mine)) {
        properties.putObject(entry.getKey()).putArray("allOf").add(mine).add(theirs);
      }
    }
    for (JsonNode name : base.path("required")) {
      if (!own.path("required").values().contains(name)) {
        own.withArrayProperty("required").add(name);
      }
    }
    base.remove(List.of("properties", "required"));
    for (String keyword : List.of("type", "additionalProperties")) {
      if (base.has(keyword)) {
        own.set(keyword, base.remove(keyword));
      }
    }
  }

  private static Set<String> names(ObjectNode schema, Set<String> found) {
    found.addAll(schema.path("properties").propertyNames());
    branches(schema).forEach(branch -> names(branch, found));
    return found;
  }

  private static void admit(ObjectNode schema, Set<String> names) {
    if (CLOSING.stream().anyMatch(schema::has)) {
      ObjectNode properties = schema.withObjectProperty("properties");
      names.forEach(name -> properties.putIfAbsent(name, NODES.booleanNode(true)));
    }
    branches(schema).forEach(branch -> admit(branch, names));
  }

  private static List<ObjectNode> branches(ObjectNode schema) {
    return Keywords.subschemas(schema).stream()
        .filter(s -> Keywords.IN_PLACE.contains(s.keyword()) && !CONDITIONS.contains(s.keyword()))
        .map(s -> (ObjectNode) s.schema())
        .toList();
  }
}
