package dev.schemarun.schema.internal.support;

import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.internal.document.Document;
import dev.schemarun.schema.internal.document.DraftUpgrade;
import dev.schemarun.schema.internal.document.Keywords;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The schemas within a schema, for code that rewrites a copy of one. */
public final class Subschemas {

  private Subschemas() {}

  /** Those directly inside it, but for true and false. */
  public static List<JsonNode> of(JsonNode schema) {
    return Keywords.subschemas(schema).stream().map(Keywords.Subschema::schema).toList();
  }

  /**
   * Every schema that validation can come to. Throws {@link BrokenSchemaException} if a reference
   * leads to nothing, or out of the root.
   */
  public static List<JsonNode> reachableWithin(JsonNode root) {
    return Document.ofStandalone(root).reachable();
  }

  /** Whether the keyword only describes a value, as "title" does, and never constrains it. */
  public static boolean isAnnotation(String keyword) {
    return Keywords.ANNOTATIONS.contains(keyword);
  }

  /** Whether the keyword holds schemas, as "items", "allOf" and "properties" do. */
  public static boolean areHeldBy(String keyword) {
    return areNamedIn(keyword) || Keywords.ONE_OR_LIST.contains(keyword);
  }

  /** Whether the keyword holds an object of schemas, as "properties" does. */
  public static boolean areNamedIn(String keyword) {
    return Keywords.BY_NAME.contains(keyword);
  }

  /**
   * Whether the keyword's schemas judge the same value as the schema that has it, as those of
   * "allOf" do.
   */
  public static boolean applyInPlace(String keyword) {
    return Keywords.IN_PLACE.contains(keyword);
  }

  /** Rewrites the bounds that are exclusive in the way of draft 4, by a boolean beside them. */
  public static void upgradeBounds(ObjectNode schema) {
    DraftUpgrade.exclusiveBounds(schema);
  }
}
