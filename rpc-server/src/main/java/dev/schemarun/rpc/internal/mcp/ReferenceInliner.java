package dev.schemarun.rpc.internal.mcp;

import dev.schemarun.rpc.internal.schemas.SchemaParts;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.Subschemas;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Puts definitions in the place of references, because some hosts show an argument behind one as a
 * string.
 */
final class ReferenceInliner {
  /** What the second and later copies of definitions may add to one schema. */
  private static final int MOST_REPEATED_CHARACTERS = 50_000;

  /**
   * Hosts' JSON parsers have limits on nesting, and a long chain of definitions would pass them.
   */
  private static final int MOST_DEPTH = 20;

  /** Keywords whose meaning depends on the others in the same schema. */
  private static final Set<String> LINKED =
      Set.of(
          "properties",
          "patternProperties",
          "additionalProperties",
          "unevaluatedProperties",
          "items",
          "prefixItems",
          "unevaluatedItems",
          "if",
          "then",
          "else",
          "contains",
          "minContains",
          "maxContains");

  private final Set<String> notes;
  private final SchemaParts parts;
  private final Map<String, Boolean> recursive = new HashMap<>();
  private final Set<String> copied = new HashSet<>();
  private final Deque<Place> waiting = new ArrayDeque<>();
  private int repeated;

  private record Place(ObjectNode schema, int depth) {}

  ReferenceInliner(SchemaParts parts, Set<String> notes) {
    this.notes = notes;
    this.parts = parts;
  }

  /**
   * Changes the root in place, outermost references first, and gives it the $defs that it still
   * needs.
   */
  void inlineIn(ObjectNode root) {
    ObjectNode kept = root.remove("$defs") instanceof ObjectNode given ? given : root.objectNode();
    waiting.add(new Place(root, 0));
    kept.forEach(definition -> enqueue(definition, 1));
    while (!waiting.isEmpty()) {
      Place place = waiting.remove();
      String reference = place.schema.path("$ref").asString("");
      if (!reference.isEmpty() && mayInline(reference, place.depth)) {
        merge(place.schema, parts.definitions().resolve(reference).deepCopy());
        waiting.addFirst(place);
        continue;
      }
      String name = reference.replace(ToolDefinitions.PREFIX, "");
      if (!name.isEmpty() && !kept.has(name)) {
        kept.set(name, parts.definitions().resolve(reference).deepCopy());
        enqueue(kept.get(name), 1);
      }
      Subschemas.of(place.schema).forEach(child -> enqueue(child, place.depth + 1));
    }
    if (!kept.isEmpty()) {
      root.set("$defs", kept);
    }
  }

  private void enqueue(JsonNode schema, int depth) {
    if (schema instanceof ObjectNode object) {
      waiting.add(new Place(object, depth));
    }
  }

  private boolean mayInline(String reference, int depth) {
    JsonNode target = parts.definitions().resolve(reference);
    // Strict clients refuse a reference at the root, so a recursive one is unrolled once there.
    if (depth > 0 && recursive.computeIfAbsent(reference, this::leadsToItself)) {
      return false;
    }
    int cost = copied.contains(reference) ? Json.compact(target).length() : 0;
    if (target.isObject() && (depth > MOST_DEPTH || repeated + cost > MOST_REPEATED_CHARACTERS)) {
      notes.add("keeps some references, because it would grow too large without them");
      return false;
    }
    notes.add("has its references inlined");
    copied.add(reference);
    repeated += cost;
    return true;
  }

  private boolean leadsToItself(String reference) {
    return parts.reachable(parts.definitions().resolve(reference)).stream()
        .anyMatch(part -> part.path("$ref").asString("").equals(reference));
  }

  /**
   * Replaces a reference with its definition. Keywords beside the reference still apply, and where
   * both have an annotation, the one beside the reference wins.
   */
  private static void merge(ObjectNode schema, JsonNode target) {
    schema.remove("$ref");
    boolean wouldClash =
        schema.propertyNames().stream()
            .anyMatch(keyword ->
                LINKED.contains(keyword)
                    || (!Subschemas.isAnnotation(keyword)
                        && target.has(keyword)
                        && !target.get(keyword).equals(schema.get(keyword))));
    if (wouldClash || !target.booleanValue(true)) {
      schema.withArrayProperty("allOf").add(target);
      target.optional("type").ifPresent(type -> schema.putIfAbsent("type", type));
    } else {
      target.forEachEntry(schema::putIfAbsent);
    }
  }
}
