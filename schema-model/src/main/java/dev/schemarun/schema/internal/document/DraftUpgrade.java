package dev.schemarun.schema.internal.document;

import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Rewrites one schema object's own keywords in the words of 2020-12, keeping their meaning. */
public final class DraftUpgrade {
  private DraftUpgrade() {}

  static ObjectNode toLatest(ObjectNode schema, Draft from) {
    if (from == Draft.V4) {
      exclusiveBounds(schema);
    }
    if (from != Draft.V2020) {
      JsonNode rest = schema.remove("additionalItems");
      if (schema.path("items").isArray()) {
        schema.set("prefixItems", schema.remove("items"));
        if (rest != null) {
          schema.set("items", rest);
        }
      }
    }
    for (Map.Entry<String, JsonNode> entry : schema.path("dependencies").properties()) {
      String keyword = entry.getValue().isArray() ? "dependentRequired" : "dependentSchemas";
      schema.withObjectProperty(keyword).set(entry.getKey(), entry.getValue());
    }
    schema.remove("dependencies");
    JsonNode nullable = schema.remove("nullable");
    if (nullable != null && nullable.booleanValue(false)) {
      ObjectNode own = schema.deepCopy().remove(Keywords.ANNOTATIONS);
      schema
          .retain(Keywords.ANNOTATIONS)
          .putArray("anyOf")
          .add(own)
          .addObject()
          .put("type", "null");
    }
    return schema;
  }

  /**
   * Draft 4 makes a bound exclusive with a boolean beside it, and later drafts write the number
   * itself.
   */
  public static void exclusiveBounds(ObjectNode schema) {
    exclusiveBound(schema, "exclusiveMinimum", "minimum");
    exclusiveBound(schema, "exclusiveMaximum", "maximum");
  }

  static void exclusiveBound(ObjectNode schema, String exclusive, String inclusive) {
    if (schema.path(exclusive).isBoolean()
        && schema.remove(exclusive).booleanValue()
        && schema.has(inclusive)) {
      schema.set(exclusive, schema.remove(inclusive));
    }
  }
}
