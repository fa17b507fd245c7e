package dev.schemarun.rpc.internal.schemas;

import dev.schemarun.procedures.Content;
import dev.schemarun.schema.CompiledSchema;
import dev.schemarun.schema.Definitions;
import dev.schemarun.schema.internal.support.Subschemas;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Finds the parts of a 2020-12 schema whose references lead into the definitions. */
public record SchemaParts(Definitions definitions) {
  /**
   * Names that every JavaScript object inherits. A validator in JavaScript finds these properties
   * even when the JSON does not have them.
   */
  public static final Set<String> INHERITED =
      Set.of(
          "constructor",
          "toString",
          "toLocaleString",
          "valueOf",
          "hasOwnProperty",
          "isPrototypeOf",
          "propertyIsEnumerable",
          "__proto__");

  /** A copy of the schema that is fit to be served. What it refers to joins the definitions. */
  public JsonNode add(CompiledSchema schema) {
    return definitions.add(schema.withoutSecretValues());
  }

  /**
   * The schema itself, and all that its references and allOf add. These apply to every valid value.
   */
  public List<JsonNode> always(JsonNode schema) {
    return closure(schema, part -> part.path("allOf").valueStream());
  }

  /**
   * The schemas from {@link #always}, and also the branches of its unions and conditions, which
   * apply only to some values.
   */
  public List<JsonNode> sometimes(JsonNode schema) {
    return closure(
        schema,
        part ->
            Stream.concat(
                Stream.of("allOf", "anyOf", "oneOf", "dependentSchemas")
                    .flatMap(keyword -> part.path(keyword).valueStream()),
                Stream.of(part.path("then"), part.path("else"))));
  }

  /** Every schema that it holds or leads to. */
  public List<JsonNode> reachable(JsonNode schema) {
    return closure(schema, part -> Subschemas.of(part).stream());
  }

  /**
   * The schema of an object's property. If only the branches of a union declare it, the result is
   * an anyOf of their schemas for it.
   */
  public JsonNode property(JsonNode holder, String name) {
    return gather(holder, part -> part.path("properties").path(name));
  }

  /**
   * The schema of an array's item. If only the branches of a union declare it, the result is an
   * anyOf of their schemas for it.
   */
  public JsonNode item(JsonNode array, int index) {
    return gather(
        array,
        part ->
            part.path("prefixItems").has(index)
                ? part.get("prefixItems").get(index)
                : part.path("items"));
  }

  /** The media type, if the schema is that of {@link Content#type}. */
  public Optional<String> contentType(JsonNode schema) {
    return always(schema).stream()
        .map(part -> part.path("x-content"))
        .filter(JsonNode::isString)
        .map(JsonNode::asString)
        .findFirst();
  }

  /** The schema of a list of such items. */
  public static ObjectNode arrayOf(JsonNode items) {
    return JsonNodeFactory.instance.objectNode().put("type", "array").set("items", items);
  }

  private JsonNode gather(JsonNode schema, UnaryOperator<JsonNode> pick) {
    List<JsonNode> all = said(always(schema), pick);
    List<JsonNode> found = all.isEmpty() ? said(sometimes(schema), pick) : all;
    ObjectNode joined = JsonNodeFactory.instance.objectNode();
    if (found.size() > 1) {
      joined.putArray(all.isEmpty() ? "anyOf" : "allOf").addAll(found);
    }
    return found.size() == 1 ? found.get(0) : joined;
  }

  private static List<JsonNode> said(List<JsonNode> parts, UnaryOperator<JsonNode> pick) {
    return parts.stream()
        .map(pick)
        .filter(part -> part.isObject() && !part.isEmpty())
        .distinct()
        .toList();
  }

  private List<JsonNode> closure(JsonNode schema, Function<JsonNode, Stream<JsonNode>> inner) {
    List<JsonNode> found = new ArrayList<>(List.of(schema));
    Set<String> followed = new HashSet<>();
    for (int i = 0; i < found.size(); i++) {
      String reference = found.get(i).path("$ref").asString("");
      if (!reference.isEmpty() && followed.add(reference)) {
        found.add(definitions.resolve(reference));
      }
      inner.apply(found.get(i)).filter(JsonNode::isObject).forEach(found::add);
    }
    return found;
  }
}
