package dev.schemarun.schema.internal.support;

import dev.schemarun.schema.internal.document.Keywords;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** The schemas within a schema, for code that rewrites a copy of one. */
public final class Subschemas {
  private Subschemas() {}

  /** Those directly inside it, but for true and false. */
  public static List<JsonNode> of(JsonNode schema) {
    return Keywords.subschemas(schema).stream().map(Keywords.Subschema::schema).toList();
  }

  /** Whether the keyword only describes a value, as "title" does, and never constrains it. */
  public static boolean isAnnotation(String keyword) {
    return Keywords.ANNOTATIONS.contains(keyword);
  }
}
