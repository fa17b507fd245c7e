package dev.schemarun.rpc.internal.trpc;

import static dev.schemarun.schema.internal.support.Json.NODES;
import static java.util.stream.Collectors.joining;

import dev.schemarun.rpc.internal.schemas.SchemaParts;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.CompiledSchema;
import dev.schemarun.schema.Definitions;
import dev.schemarun.schema.internal.support.Json;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * Writes schemas as TypeScript types. An input's type never refuses a valid value, so rules that
 * types cannot state, such as bounds and conditions, are left to the server.
 *
 * <p>It reads the schemas' JSON and not their {@code Shape}s. A shape gives the type that a flag
 * most likely has: for a property that only a "then" declares as a string, it says string, although
 * any value is valid when the condition fails. A type made from that would refuse valid input.
 */
final class TypeWriter {
  private static final String UNKNOWN = "unknown";
  private static final String OBJECT = "object";
  private static final List<String> ALL =
      List.of(OBJECT, "array", "string", "number", "boolean", "null");

  private final Definitions definitions = new Definitions("#/");
  private final SchemaParts parts = new SchemaParts(definitions);
  private final String prefix;
  private final boolean isInput;

  /**
   * What the schemas around a part say of the same value.
   *
   * @param types the JSON types that they allow
   * @param rivals the properties of the other branches, which a closed branch must rule out
   * @param defaulted the properties that may be left out because a default fills them in
   */
  private record Around(
      List<String> types, Set<String> rivals, Set<String> defaulted, String indent) {
    Around only(List<String> some) {
      return new Around(some, rivals, defaulted, indent);
    }

    Around among(Set<String> names) {
      return new Around(types, names, defaulted, indent);
    }
  }

  TypeWriter(String prefix, boolean isInput) {
    this.prefix = prefix;
    this.isInput = isInput;
  }

  /**
   * The type for a schema. It is "unknown" if the schema has dynamic references whose targets
   * depend on the path to them.
   */
  String of(CompiledSchema compiled, String indent) {
    try {
      return value(parts.add(compiled), indent);
    } catch (BrokenSchemaException e) {
      return UNKNOWN;
    }
  }

  /** The named types that those written so far refer to. */
  String aliases() {
    StringBuilder aliases = new StringBuilder();
    definitions
        .byName()
        .forEachEntry((name, schema) ->
            aliases.append("\nexport type " + alias(name) + " = " + value(schema, "") + ";\n"));
    return aliases.toString();
  }

  static String member(
      String name, String rest, String description, boolean isDeprecated, String indent) {
    String note =
        (description + (isDeprecated ? " @deprecated" : ""))
            .replaceAll("[\\s\\p{Cc}]+", " ")
            .replace("*/", "* /")
            .strip();
    String key = name.matches("[A-Za-z_$][\\w$]*") ? name : Json.compact(NODES.stringNode(name));
    return (note.isEmpty() ? "" : indent + "/** " + note + " */\n") + indent + key + rest + ";\n";
  }

  private String value(JsonNode schema, String indent) {
    Set<String> defaulted = new HashSet<>();
    for (JsonNode part : parts.sometimes(schema)) {
      for (Map.Entry<String, JsonNode> property : part.path("properties").properties()) {
        if (isFilledIn(property.getValue())) {
          defaulted.add(property.getKey());
        }
      }
    }
    return type(schema, new Around(ALL, Set.of(), defaulted, indent));
  }

  private String type(JsonNode schema, Around outer) {
    if (!schema.isObject()) {
      return schema.booleanValue(true) ? UNKNOWN : "never";
    }
    List<String> possible = possibleTypes(schema);
    Around around = outer.only(outer.types.stream().filter(possible::contains).toList());
    List<String> others = around.types.stream().filter(name -> !name.equals(OBJECT)).toList();
    // An allOf becomes an intersection, which would drop null and scalars. So the object's type and
    // the other types are written apart, and joined in a union.
    if (schema.has("allOf")
        && around.types.contains(OBJECT)
        && !others.isEmpty()
        && (isInput || !around.types.equals(ALL))) {
      return union(
          Stream.of(type(schema, around.only(List.of(OBJECT))), type(schema, around.only(others))));
    }
    List<String> all = new ArrayList<>(List.of(own(schema, around)));
    if (schema.path("$ref").asString("").startsWith("#/")) {
      all.add(referred(schema.get("$ref").asString(), around));
    }
    schema.path("allOf").forEach(part -> all.add(type(part, around)));
    for (JsonNode branches : List.of(schema.path("anyOf"), schema.path("oneOf"))) {
      Set<String> names = new LinkedHashSet<>();
      branches.forEach(branch -> names.addAll(branch.path("properties").propertyNames()));
      all.add(
          branches.isEmpty()
              ? UNKNOWN
              : union(branches.valueStream().map(branch -> type(branch, around.among(names)))));
    }
    List<String> said = all.stream().filter(part -> !part.equals(UNKNOWN)).distinct().toList();
    return said.size() == 1
        ? said.get(0)
        : said.isEmpty()
            ? UNKNOWN
            : said.stream().map(part -> "(" + part + ")").collect(joining(" & "));
  }

  /**
   * The type for a reference. The named type is adjusted if this use adds defaults, which make
   * properties optional, or adds null.
   */
  private String referred(String reference, Around around) {
    JsonNode target = definitions.resolve(reference);
    String name = alias(reference.substring(2));
    boolean isFilledHere =
        parts.always(target).stream()
            .flatMap(part -> part.path("required").valueStream())
            .map(key -> key.asString(""))
            .anyMatch(
                key -> around.defaulted.contains(key) && !isFilledIn(parts.property(target, key)));
    if (isFilledHere) {
      return "Partial<" + name + ">";
    }
    return !isInput
            && !around.types.equals(ALL)
            && around.types.contains("null")
            && possibleTypes(target).equals(ALL)
        ? name + " | null"
        : name;
  }

  private List<String> possibleTypes(JsonNode schema) {
    List<String> types = new ArrayList<>(ALL);
    for (JsonNode part : parts.always(schema)) {
      JsonNode declared = part.path("type");
      if (!declared.isMissingNode()) {
        types.retainAll(
            (declared.isArray() ? declared.valueStream() : Stream.of(declared))
                .map(name -> name.asString("").replace("integer", "number"))
                .toList());
      }
    }
    return types;
  }

  private String own(JsonNode schema, Around around) {
    if (schema.has("const") || schema.has("enum")) {
      return union(
          (schema.has("const") ? Stream.of(schema.get("const")) : schema.get("enum").valueStream())
              .map(Json::compact));
    }
    boolean isOfObjects =
        Stream.of("properties", "required", "additionalProperties").anyMatch(schema::has);
    if (!schema.has("type") && !isOfObjects && !schema.has("items") && !schema.has("prefixItems")) {
      return UNKNOWN;
    }
    // An output schema without "type" is taken to be an object or an array, according to its
    // keywords.
    List<String> types =
        !isInput && around.types.equals(ALL) && !schema.has("type")
            ? List.of(isOfObjects ? OBJECT : "array")
            : around.types;
    return union(
        types.stream()
            .map(name ->
                name.equals(OBJECT)
                    ? object(schema, around)
                    : name.equals("array") ? array(schema, around.indent) : name));
  }

  private String object(JsonNode schema, Around around) {
    String inner = around.indent + "  ";
    Set<String> required = new LinkedHashSet<>();
    schema.path("required").forEach(name -> required.add(name.asString("")));
    boolean isClosed =
        !schema.path("additionalProperties").booleanValue(true) && !schema.has("patternProperties");
    Map<String, JsonNode> properties = new LinkedHashMap<>();
    schema.path("properties").forEachEntry(properties::put);
    List<JsonNode> conditional = new ArrayList<>(List.of(schema.path("then"), schema.path("else")));
    conditional.addAll(schema.path("dependentSchemas").values());
    for (JsonNode part : conditional) {
      for (String name : part.path("properties").propertyNames()) {
        properties.putIfAbsent(
            name, isInput ? NODES.booleanNode(true) : parts.property(schema, name));
      }
    }
    required.forEach(name -> properties.putIfAbsent(name, NODES.booleanNode(true)));
    if (isClosed) {
      around.rivals.forEach(name -> properties.putIfAbsent(name, NODES.booleanNode(false)));
    }
    properties.replaceAll((name, property) ->
        isInput && SchemaParts.INHERITED.contains(name) && !required.contains(name)
            ? NODES.booleanNode(true)
            : property);
    StringBuilder members = new StringBuilder();
    properties.forEach((name, property) -> {
      String colon = required.contains(name) && !around.defaulted.contains(name) ? ": " : "?: ";
      String description = property.path("description").asString("");
      boolean isDeprecated = property.path("deprecated").booleanValue(false);
      members.append(
          member(name, colon + value(property, inner), description, isDeprecated, inner));
    });
    otherProperties(schema, properties.isEmpty(), isClosed, inner)
        .ifPresent(type -> members.append(inner + "[key: string]: " + type + ";\n"));
    return members.isEmpty() ? OBJECT : "{\n" + members + around.indent + "}";
  }

  /**
   * The type of an object's index signature, if it needs one. For an input it is "any" and not
   * "unknown", because TypeScript would not let a caller pass an interface for "unknown".
   */
  private Optional<String> otherProperties(
      JsonNode schema, boolean listsNone, boolean isClosed, String indent) {
    JsonNode others = schema.path("additionalProperties");
    boolean standsAlone =
        listsNone && Stream.of("$ref", "allOf", "anyOf", "oneOf").noneMatch(schema::has);
    String type = listsNone && !schema.has("patternProperties") ? value(others, indent) : UNKNOWN;
    if (isInput && !isClosed) {
      return Optional.of(type.equals(UNKNOWN) ? "any" : type);
    }
    return standsAlone
            || (!isClosed && (!others.isMissingNode() || schema.has("patternProperties")))
        ? Optional.of(type)
        : Optional.empty();
  }

  private String array(JsonNode schema, String indent) {
    String rest = "Array<" + value(schema.path("items"), indent) + ">";
    JsonNode tuple = schema.path("prefixItems");
    if (tuple.isEmpty()) {
      return rest;
    }
    int needed = Math.min(schema.path("minItems").asInt(0), tuple.size());
    while (needed > 0 && isFilledIn(tuple.get(needed - 1))) {
      needed--;
    }
    StringJoiner items = new StringJoiner(", ", "[", "]");
    for (int i = 0; i < tuple.size(); i++) {
      String item = value(tuple.get(i), indent);
      items.add(i < needed ? item : "(" + item + ")?");
    }
    boolean isOpen =
        schema.path("items").booleanValue(true)
            && schema.path("maxItems").asInt(Integer.MAX_VALUE) > tuple.size();
    return (isOpen ? items.add("..." + rest) : items).toString();
  }

  private boolean isFilledIn(JsonNode schema) {
    return isInput && parts.sometimes(schema).stream().anyMatch(part -> part.has("default"));
  }

  /**
   * The TypeScript name of a definition. Its name may hold dots and hyphens, which become dollar
   * signs.
   */
  private String alias(String name) {
    return prefix + name.replace("-", "$").replace(".", "$$");
  }

  private static String union(Stream<String> types) {
    List<String> distinct = types.filter(type -> !type.equals("never")).distinct().toList();
    return distinct.isEmpty()
        ? "never"
        : distinct.contains(UNKNOWN) ? UNKNOWN : String.join(" | ", distinct);
  }
}
