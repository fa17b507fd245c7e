package dev.schemarun.rpc.internal.mcp;

import static dev.schemarun.schema.internal.support.Json.NODES;

import dev.schemarun.procedures.host.MountedProcedure;
import dev.schemarun.rpc.internal.schemas.SchemaParts;
import dev.schemarun.schema.CompiledSchema;
import dev.schemarun.schema.JsonType;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * How a tool's result is structured. It must be an object, so any other value is wrapped in one.
 */
record ToolOutput(boolean givesItems, @Nullable CompiledSchema declared) {
  static final String RESULT = "result";
  static final String ITEMS = "items";
  static final String CUT = "truncated";

  /**
   * The keywords that are kept in an output schema. Strict clients validate results by draft 7,
   * with their own patterns, formats and rounded numbers, so any other keyword could make them
   * refuse a valid result.
   */
  private static final Set<String> SAFE =
      Set.of(
          "type",
          "properties",
          "required",
          "additionalProperties",
          "items",
          "prefixItems",
          "enum",
          "const",
          "anyOf",
          "allOf",
          "$ref",
          "minimum",
          "maximum",
          "minItems",
          "maxItems",
          "minLength",
          "maxLength",
          "format",
          "title",
          "description",
          "default",
          "examples",
          "deprecated",
          "readOnly",
          "writeOnly",
          "contentMediaType",
          "contentEncoding");

  private static final Set<String> RULES =
      Set.of(
          "pattern",
          "patternProperties",
          "propertyNames",
          "not",
          "if",
          "contains",
          "multipleOf",
          "exclusiveMinimum",
          "exclusiveMaximum",
          "uniqueItems",
          "dependentRequired",
          "dependentSchemas",
          "minProperties",
          "maxProperties",
          "unevaluatedProperties",
          "unevaluatedItems");

  /**
   * The output of a procedure's tool. {@code Content} is sent as images and the like, so an output
   * schema that has any is not listed.
   */
  static ToolOutput of(MountedProcedure mounted) {
    CompiledSchema declared = mounted.output().orElse(null);
    return new ToolOutput(
        mounted.procedure().givesItems(),
        declared == null || declared.uses("x-content") ? null : declared);
  }

  boolean isDeclared() {
    return declared != null;
  }

  /** The structured form of one value; a missing node if it has none. */
  JsonNode structure(JsonNode value) {
    if (declared == null) {
      return value.isObject() ? value : MissingNode.getInstance();
    }
    return isObject(declared) ? value : NODES.objectNode().set(RESULT, value);
  }

  Optional<JsonNode> schema(List<String> changes) {
    if (declared == null) {
      return Optional.empty();
    }
    ToolDefinitions definitions = new ToolDefinitions("result", changes);
    ObjectNode own = definitions.add(declared);
    Set<String> dropped = new TreeSet<>();
    for (JsonNode part : definitions.parts.reachable(own)) {
      if (part instanceof ObjectNode object) {
        loosen(object, dropped);
      }
    }
    dropped.forEach(keyword -> changes.add("its result is listed without '" + keyword + "'"));
    ObjectNode root =
        givesItems
            ? wrapped(ITEMS, SchemaParts.arrayOf(own))
            : isObject(declared) ? own.put("type", "object") : wrapped(RESULT, own);
    if (givesItems) {
      root.withObjectProperty("properties")
          .putObject(CUT)
          .put("type", "boolean")
          .put("description", "Whether there may be more items");
    }

    return Optional.of(definitions.around(root));
  }

  /**
   * Removes the rules that a strict client might misjudge. It never adds a rule, so a valid result
   * stays valid.
   */
  private static void loosen(ObjectNode schema, Set<String> dropped) {
    schema.propertyNames().stream().filter(RULES::contains).forEach(dropped::add);
    if (schema.has("patternProperties")) {
      schema.remove("additionalProperties");
    }
    if (schema.has("prefixItems")) {
      schema.remove("items");
    }
    if (schema.has("oneOf")) {
      schema.putIfAbsent("anyOf", schema.get("oneOf"));
    }
    if (!List.of("date", "uuid").contains(schema.path("format").asString("date"))) {
      schema.remove("format");
    }
    if (schema.path("enum").isEmpty()) {
      schema.remove("enum");
    }
    if (!schema.path("$ref").asString("").startsWith(ToolDefinitions.PREFIX)) {
      schema.remove("$ref");
    }
    if (schema.get("properties") instanceof ObjectNode properties) {
      SchemaParts.INHERITED.stream().filter(properties::has).forEach(properties::putObject);
    }
    schema.retain(SAFE);
  }

  private static boolean isObject(CompiledSchema schema) {
    return schema.shape().isOnly(JsonType.OBJECT) && !schema.shape().allows(JsonType.NULL);
  }

  private static ObjectNode wrapped(String name, JsonNode schema) {
    ObjectNode wrapper = NODES.objectNode().put("type", "object");
    wrapper.putObject("properties").set(name, schema);
    wrapper.putArray("required").add(name);
    return wrapper;
  }
}
