package dev.schemarun.schema.internal.document;

import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.internal.json.Limits;
import java.util.IdentityHashMap;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** Finds references that come back to where they began without descending into the value. */
@SuppressWarnings("IdentityHashMapUsage")
final class ReferenceCycles {
  private static final int OPEN = -1;

  private final Document document;
  private final Map<JsonNode, Integer> heights = new IdentityHashMap<>();

  private ReferenceCycles(Document document) {
    this.document = document;
  }

  static void refuse(Document document) {
    ReferenceCycles cycles = new ReferenceCycles(document);
    for (JsonNode schema : document.reachable()) {
      cycles.height(schema, 0);
    }
  }

  /** The longest chain of schemas below this one that all judge the same value. */
  private int height(JsonNode schema, int depth) {
    Integer known = heights.get(schema);
    if (known != null && known == OPEN) {
      throw new BrokenSchemaException(
          "the references at "
              + document.locationOf(schema)
              + " form a cycle that consumes no input");
    }
    int height = known == null ? 0 : known;
    if (depth + height > Limits.NESTING) {
      throw new BrokenSchemaException(
          "references and unions are chained deeper than the limit of " + Limits.NESTING);
    }
    if (known == null) {
      heights.put(schema, OPEN);
      for (JsonNode target : document.targetsOf(schema)) {
        height = Math.max(height, 1 + height(target, depth + 1));
      }
      for (Keywords.Subschema child : Keywords.subschemas(schema)) {
        if (Keywords.IN_PLACE.contains(child.keyword()) && !document.isOnlyReference(schema)) {
          height = Math.max(height, 1 + height(child.schema(), depth + 1));
        }
      }
      heights.put(schema, height);
    }
    return height;
  }
}
