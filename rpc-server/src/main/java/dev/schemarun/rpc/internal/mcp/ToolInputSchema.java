package dev.schemarun.rpc.internal.mcp;

import static dev.schemarun.schema.internal.support.Json.NODES;
import static java.util.stream.Collectors.joining;

import dev.schemarun.procedures.host.MountedProcedure;
import dev.schemarun.rpc.internal.schemas.SchemaParts;
import dev.schemarun.schema.Shape;
import dev.schemarun.schema.internal.support.Json;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Writes a tool's input schema: an object with no union or reference at its root, which strict
 * clients refuse. The procedure's own schema still judges each call.
 */
final class ToolInputSchema {
  private static final List<String> COMBINING = List.of("$ref", "allOf", "anyOf", "oneOf");

  /** Rules about an object as a whole, which {@link #flat} does not carry over. */
  private static final List<String> LOST_WHEN_FLAT =
      List.of(
          "not",
          "enum",
          "const",
          "minProperties",
          "maxProperties",
          "dependentRequired",
          "patternProperties",
          "propertyNames",
          "unevaluatedProperties");

  private final MountedProcedure mounted;
  private final ToolArguments arguments;
  private final List<String> changes;
  private final ToolDefinitions definitions;
  private final SchemaParts parts;

  ToolInputSchema(Tool tool, List<String> changes) {
    this.mounted = tool.mounted();
    this.arguments = tool.arguments();
    this.changes = changes;
    this.definitions = new ToolDefinitions("input", changes);
    this.parts = definitions.parts;
  }

  JsonNode write(boolean isModern) {
    arguments
        .names
        .changed()
        .forEach((declared, listed) ->
            changes.add("its argument '" + declared + "' is listed as '" + listed + "'"));
    ObjectNode root = definitions.add(mounted.input());
    return definitions.around(arguments.isPlain() ? plain(root, isModern) : wrapper(root));
  }

  /**
   * The schema for an input that is an object. For a 2026 client it keeps the unions and conditions
   * that stand beside its properties. For older clients they are flattened.
   */
  private ObjectNode plain(ObjectNode root, boolean isModern) {
    boolean keepsUnions =
        isModern && root.has("type") && root.has("properties") && !root.has("$ref");
    return root.isEmpty()
            || !arguments.names.changed().isEmpty()
            || (!keepsUnions && COMBINING.stream().anyMatch(root::has))
        ? flat(root, mounted.input().shape())
        : root.put("type", "object");
  }

  private ObjectNode wrapper(JsonNode root) {
    int flags = arguments.flagsIndex();
    ObjectNode wrapper =
        flags < 0
            ? object().put("additionalProperties", false)
            : flat(parts.item(root, flags), mounted.input().shape().item(flags));
    ObjectNode properties = NODES.objectNode();
    for (ToolArguments.Slot slot : arguments.slots()) {
      JsonNode schema =
          slot.index() < 0 || (slot.isRest() && slot.index() == 0)
              ? root
              : parts.item(root, slot.index());
      properties.set(
          slot.name(), slot.isRest() && slot.index() > 0 ? SchemaParts.arrayOf(schema) : schema);
      if (slot.isRequired()) {
        wrapper.withArrayProperty("required").add(slot.name());
      }
    }
    return wrapper.set("properties", properties.setAll(wrapper.withObjectProperty("properties")));
  }

  /** One object with the properties of all the branches. How they go together is told in words. */
  private ObjectNode flat(JsonNode schema, Shape shape) {
    ObjectNode flat = object();
    for (String name : shape.propertyNames()) {
      flat.withObjectProperty("properties")
          .set(arguments.names.listed(name), parts.property(schema, name));
    }
    shape.required().stream()
        .filter(name -> shape.property(name).defaultValue().isMissingNode())
        .forEach(name -> flat.withArrayProperty("required").add(arguments.names.listed(name)));
    List<JsonNode> always = parts.always(schema);
    always.stream()
        .map(part -> part.path("additionalProperties"))
        .filter(others -> !others.isMissingNode())
        .findFirst()
        .filter(others ->
            parts.sometimes(schema).stream().noneMatch(part -> part.has("patternProperties")))
        .ifPresent(others -> flat.set("additionalProperties", others));
    LOST_WHEN_FLAT.stream()
        .filter(keyword -> always.stream().anyMatch(part -> part.has(keyword)))
        .forEach(keyword ->
            changes.add("its input is listed without the '" + keyword + "' at its root"));
    if (parts.sometimes(schema).size() > always.size()) {
      changes.add("its input's unions and conditions are listed as one object");
    }
    String description = (shape.annotation("description").asString("") + choices(shape)).strip();
    return description.isEmpty() ? flat : flat.put("description", description);
  }

  private String choices(Shape shape) {
    List<String> choices =
        shape.branches().stream().filter(Shape::isObject).map(this::choice).distinct().toList();
    return choices.size() < 2 ? "" : "\nGive one of: " + String.join("; ", choices) + ".";
  }

  private String choice(Shape branch) {
    String names =
        branch.required().stream()
            .map(name -> arguments.names.listed(name) + onlyValue(branch.property(name)))
            .collect(joining(" and "));
    return names.isEmpty() ? "none of them" : names;
  }

  private static String onlyValue(Shape shape) {
    return shape.values().size() == 1 && shape.values().stream().noneMatch(shape::hasSecretIn)
        ? "=" + Json.compact(shape.values().iterator().next())
        : "";
  }

  private static ObjectNode object() {
    ObjectNode object = NODES.objectNode().put("type", "object");
    object.putObject("properties");
    return object;
  }
}
