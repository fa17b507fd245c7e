package dev.schemarun.remote.internal.openapi;

import dev.schemarun.remote.internal.schemas.LooseKeywords;
import dev.schemarun.schema.internal.support.Subschemas;
import java.util.Set;
import tools.jackson.databind.node.ObjectNode;

/**
 * Rewrites what Swagger 2, OpenAPI 3.0 and Kubernetes say in their own way, and drops what
 * documents often get wrong.
 */
final class SchemaDialect {
  private static final Set<String> TYPES =
      Set.of("string", "integer", "number", "boolean", "object", "array", "null");

  private final boolean isKubernetes;

  SchemaDialect(Operation operation) {
    this.isKubernetes =
        operation.own().keys().stream().anyMatch(key -> key.startsWith("x-kubernetes-"))
            || operation.document().get("info").text("title").startsWith("Kubernetes");
  }

  /** Changes the copy of one schema, and none of those within it. */
  void modernise(ObjectNode copy, DocumentNode original) {
    if (original.text("type").equals("file")) {
      copy.put("type", "string").put("format", "binary");
    } else if (copy.has("type")
        && !copy.get("type").isArray()
        && !TYPES.contains(original.text("type"))) {
      copy.remove("type");
    }
    if (copy.path("items").isArray()) {
      copy.set("prefixItems", copy.remove("items"));
    }
    if (!copy.path("examples").isArray()) {
      copy.remove("examples");
    }
    if (copy.path("default").isNull()) {
      copy.remove("default");
    }
    Subschemas.upgradeBounds(copy);
    if (original.text("format").equals("byte")) {
      copy.putIfAbsent("contentEncoding", copy.stringNode("base64"));
    }
    if (original.isTrue("x-kubernetes-int-or-string")) {
      copy.put("format", "int-or-string");
    }
    LooseKeywords.mend(copy);
    if (original.isTrue("readOnly")) {
      copy.putObject("x-cli").put("hidden", true);
    }
  }

  /**
   * Kubernetes does not say so, but it gives null for a time or a list that is not set, and takes
   * that back.
   */
  boolean allowsNull(DocumentNode schema) {
    return schema.isTrue("nullable")
        || schema.isTrue("x-nullable")
        || (isKubernetes
            && (schema.text("format").equals("date-time") || schema.text("type").equals("array")));
  }
}
