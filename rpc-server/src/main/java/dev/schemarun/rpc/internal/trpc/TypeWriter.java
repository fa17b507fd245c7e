package dev.schemarun.rpc.internal.trpc;

import static java.util.stream.Collectors.joining;

import dev.schemarun.rpc.internal.exchange.Payload;
import dev.schemarun.schema.CompiledSchema;
import dev.schemarun.schema.Definitions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/**
 * Writes schemas as TypeScript types. Rules that types cannot state, such as bounds, are left to
 * the server.
 */
final class TypeWriter {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final String UNKNOWN = "unknown";

  private final Definitions definitions = new Definitions("#/");
  private final String prefix;
  private final boolean fillsDefaults;

  /** Where defaults are filled in, a property that has one may be left out. */
  TypeWriter(String prefix, boolean fillsDefaults) {
    this.prefix = prefix;
    this.fillsDefaults = fillsDefaults;
  }

  String of(CompiledSchema compiled, String indent) {
    return type(definitions.add(compiled), Set.of(), indent);
  }

  /** The named types that those written so far refer to. */
  String aliases() {
    StringBuilder aliases = new StringBuilder();
    definitions
        .byName()
        .forEachEntry(
            (name, schema) ->
                aliases.append(
                    "\nexport type " + alias(name) + " = " + type(schema, Set.of(), "") + ";\n"));
    return aliases.toString();
  }

  static String member(
      String name, String rest, String description, boolean isDeprecated, String indent) {
    String note =
        (description + (isDeprecated ? " @deprecated" : ""))
            .replaceAll("[\\s\\p{Cc}]+", " ")
            .replace("*/", "* /")
            .strip();
    String key = name.matches("[A-Za-z_$][\\w$]*") ? name : Payload.text(NODES.stringNode(name));
    return (note.isEmpty() ? "" : indent + "/** " + note + " */\n") + indent + key + rest + ";\n";
  }

  /** The rivals are the properties of the other branches, which a closed branch must rule out. */
  private String type(JsonNode schema, Set<String> rivals, String indent) {
    if (!schema.isObject()) {
      return schema.booleanValue(true) ? UNKNOWN : "never";
    }
    List<String> parts = new ArrayList<>(List.of(own(schema, rivals, indent)));
    if (schema.path("$ref").asString("").startsWith("#/")) {
      parts.add(alias(schema.get("$ref").asString().substring(2)));
    }
    schema.path("allOf").forEach(part -> parts.add(type(part, rivals, indent)));
    for (JsonNode branches : List.of(schema.path("anyOf"), schema.path("oneOf"))) {
      Set<String> names = new LinkedHashSet<>();
      branches.forEach(branch -> names.addAll(branch.path("properties").propertyNames()));
      parts.add(
          branches.isEmpty()
              ? UNKNOWN
              : union(branches.valueStream().map(branch -> type(branch, names, indent))));
    }
    parts.removeIf(UNKNOWN::equals);
    return parts.size() == 1
        ? parts.get(0)
        : parts.isEmpty()
            ? UNKNOWN
            : parts.stream().map(part -> "(" + part + ")").collect(joining(" & "));
  }

  private String own(JsonNode schema, Set<String> rivals, String indent) {
    if (schema.has("const") || schema.has("enum")) {
      return union(
          (schema.has("const") ? Stream.of(schema.get("const")) : schema.get("enum").valueStream())
              .map(Payload::text));
    }
    JsonNode declared = schema.path("type");
    boolean isObject =
        Stream.of("properties", "required", "additionalProperties").anyMatch(schema::has);
    String implied =
        isObject ? "object" : schema.has("items") || schema.has("prefixItems") ? "array" : UNKNOWN;
    Stream<String> names =
        declared.isArray()
            ? declared.valueStream().map(name -> name.asString(""))
            : Stream.of(declared.asString(implied));
    return union(
        names.map(
            name ->
                switch (name) {
                  case "string", "number", "boolean", "null" -> name;
                  case "integer" -> "number";
                  case "object" -> object(schema, rivals, indent);
                  case "array" -> array(schema, indent);
                  default -> UNKNOWN;
                }));
  }

  private String object(JsonNode schema, Set<String> rivals, String indent) {
    String inner = indent + "  ";
    Set<String> required =
        schema
            .path("required")
            .valueStream()
            .map(name -> name.asString(""))
            .collect(Collectors.toCollection(LinkedHashSet::new));
    boolean isClosed =
        !schema.path("additionalProperties").booleanValue(true) && !schema.has("patternProperties");
    Map<String, JsonNode> properties = new LinkedHashMap<>();
    Stream.concat(
            Stream.of(schema, schema.path("then"), schema.path("else")),
            schema.path("dependentSchemas").valueStream())
        .forEach(part -> part.path("properties").forEachEntry(properties::putIfAbsent));
    required.forEach(name -> properties.putIfAbsent(name, NODES.booleanNode(true)));
    if (isClosed) {
      rivals.forEach(name -> properties.putIfAbsent(name, NODES.booleanNode(false)));
    }
    StringBuilder members = new StringBuilder();
    properties.forEach(
        (name, property) -> {
          boolean isOptional =
              !required.contains(name) || (fillsDefaults && property.has("default"));
          members.append(
              member(
                  name,
                  (isOptional ? "?: " : ": ") + type(property, Set.of(), inner),
                  property.path("description").asString(""),
                  property.path("deprecated").booleanValue(false),
                  inner));
        });
    boolean isMap =
        schema.path("additionalProperties").isObject() || schema.has("patternProperties");
    boolean leansOnOthers = Stream.of("$ref", "allOf", "anyOf", "oneOf").anyMatch(schema::has);
    if (isMap || (properties.isEmpty() && !leansOnOthers)) {
      boolean isUniform = properties.isEmpty() && !schema.has("patternProperties");
      members.append(
          inner
              + "[key: string]: "
              + (isUniform ? type(schema.path("additionalProperties"), Set.of(), inner) : UNKNOWN)
              + ";\n");
    }
    return members.isEmpty() ? UNKNOWN : "{\n" + members + indent + "}";
  }

  private String array(JsonNode schema, String indent) {
    String rest = "Array<" + type(schema.path("items"), Set.of(), indent) + ">";
    JsonNode tuple = schema.path("prefixItems");
    if (tuple.isEmpty()) {
      return rest;
    }
    StringJoiner items = new StringJoiner(", ", "[", "]");
    for (int i = 0; i < tuple.size(); i++) {
      String item = type(tuple.get(i), Set.of(), indent);
      items.add(i < schema.path("minItems").asInt(0) ? item : "(" + item + ")?");
    }
    boolean isOpen =
        schema.path("items").booleanValue(true)
            && schema.path("maxItems").asInt(Integer.MAX_VALUE) > tuple.size();
    return (isOpen ? items.add("..." + rest) : items).toString();
  }

  /** Definitions' names hold only word characters, dots and hyphens. */
  private String alias(String name) {
    return prefix + name.replace("-", "$").replace(".", "$$");
  }

  private static String union(Stream<String> types) {
    List<String> distinct = types.distinct().toList();
    return distinct.isEmpty()
        ? "never"
        : distinct.contains(UNKNOWN) ? UNKNOWN : String.join(" | ", distinct);
  }
}
