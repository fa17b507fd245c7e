package dev.schemarun.rpc.internal.mcp;

import dev.schemarun.rpc.internal.http.Payload;
import dev.schemarun.rpc.internal.schemas.SchemaParts;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.CompiledSchema;
import dev.schemarun.schema.Definitions;
import dev.schemarun.schema.internal.support.Subschemas;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/** Makes one of a tool's schemas a whole file in 2020-12 that hosts accept. */
final class ToolDefinitions {
  static final String DIALECT = "https://json-schema.org/draft/2020-12/schema";
  static final String PREFIX = "#/$defs/";

  final SchemaParts parts = new SchemaParts(new Definitions(PREFIX));
  private final String role;
  private final List<String> changes;
  private JsonNode written = MissingNode.getInstance();

  /** "role" is "input" or "result", and is used in the notes that are added to "changes". */
  ToolDefinitions(String role, List<String> changes) {
    this.role = role;
    this.changes = changes;
  }

  /**
   * Returns a copy of the schema, or an empty schema if its dynamic references cannot be copied.
   * Throws if the schema is invalid.
   */
  ObjectNode add(CompiledSchema schema) {
    schema.verify();
    if (schema.uses("$anchor")) {
      written = schema.json().path("$defs");
    }
    try {
      JsonNode copy = parts.add(schema);
      // A schema that has a name comes back as a reference, which strict clients refuse at the
      // root.
      JsonNode target = parts.definitions().resolve(copy.path("$ref").asString(""));
      return (ObjectNode) (copy.size() == 1 && target.isObject() ? target.deepCopy() : copy);
    } catch (BrokenSchemaException e) {
      changes.add("its " + role + " is not described, because " + e.getMessage());
      return JsonNodeFactory.instance.objectNode();
    }
  }

  /**
   * Completes an object's schema for the listing: it adds $schema, inlines references and applies
   * the {@link HostRules}.
   */
  ObjectNode around(ObjectNode root) {
    ObjectNode file = root.objectNode().put("$schema", DIALECT).setAll(root.deepCopy());
    Set<String> notes = new LinkedHashSet<>();
    keepAnchored(file);
    new ReferenceInliner(parts, notes).inlineIn(file);
    for (String keyword : List.of("not", "enum", "const")) {
      if (file.remove(keyword) != null) {
        notes.add("is listed without the '" + keyword + "' at its root");
      }
    }

    applyRules(file, notes);
    // Strict clients take neither true nor false as the schema of a root's property.
    for (Map.Entry<String, JsonNode> property :
        file.withObjectProperty("properties").properties()) {
      if (property.getValue().isBoolean()) {
        property.setValue(
            Payload.json(property.getValue().asBoolean() ? "{}" : "{\"not\": {}}", "a schema"));
      }
    }
    notes.forEach(note -> changes.add("its " + role + " " + note));
    return file;
  }

  /**
   * A definition with an anchor can be named from outside, so the protocol wants it kept even if it
   * is inlined.
   */
  private void keepAnchored(ObjectNode file) {
    written.forEachEntry((name, definition) -> {
      if (definition.path("$anchor").asString("").matches("[A-Za-z_][\\w.-]*")
          && parts.definitions().byName().get(name) instanceof ObjectNode copy) {
        file.withObjectProperty("$defs")
            .set(name, copy.deepCopy().set("$anchor", definition.get("$anchor")));
      }
    });
  }

  private void applyRules(JsonNode schema, Set<String> notes) {
    HostRules.apply((ObjectNode) schema, notes);
    Subschemas.of(schema).forEach(child -> applyRules(child, notes));
  }
}
