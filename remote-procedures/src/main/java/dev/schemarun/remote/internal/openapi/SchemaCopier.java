package dev.schemarun.remote.internal.openapi;

import dev.schemarun.schema.internal.support.Subschemas;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Copies the schemas of one request out of a document, as JSON Schema 2020-12. Whatever they refer
 * to is copied into {@link #definitions}, so the result stands alone.
 *
 * <p>Only subschemas, and the keywords that are listed here, are copied. A document is not trusted,
 * and a keyword such as x-cli could otherwise read a variable, or $id lead a reference to a local
 * file.
 */
final class SchemaCopier {
  static final String PREFIX = "#/$defs/";

  private static final Set<String> ANNOTATIONS =
      words("title description default example examples deprecated readOnly writeOnly");
  private static final Set<String> RULES =
      words(
          "type enum const format pattern minimum maximum exclusiveMinimum exclusiveMaximum multipleOf minLength maxLength minItems maxItems uniqueItems minContains maxContains minProperties maxProperties dependentRequired contentEncoding contentMediaType");

  /**
   * These keywords hold schemas, but are not copied. Definitions are reached by their references,
   * and the others judge nothing in OpenAPI.
   */
  private static final Set<String> LEFT_OUT =
      words("$defs definitions dependencies additionalItems contentSchema");

  private static final Set<String> TYPES = words("string integer number boolean object array null");

  private final ObjectNode definitions = JsonNodeFactory.instance.objectNode();
  private final Map<String, String> namesByAddress = new HashMap<>();
  private final Deque<Map.Entry<String, DocumentNode>> waiting = new ArrayDeque<>();
  private final boolean hasRulesBesideReferences;

  SchemaCopier(Operation operation) {
    this.hasRulesBesideReferences = operation.document().text("openapi").matches("3\\.[1-9].*");
  }

  ObjectNode definitions() {
    return definitions;
  }

  ObjectNode copy(DocumentNode schema) {
    ObjectNode copy = copy(schema, Set.of());
    while (!waiting.isEmpty()) {
      Map.Entry<String, DocumentNode> next = waiting.remove();
      definitions.set(next.getKey(), copy(next.getValue(), Set.of()));
    }
    return copy;
  }

  /** The definition that a copy refers to; a missing node if it has no reference. */
  JsonNode targetOf(JsonNode copy) {
    return copy.has("$ref")
        ? definitions.path(copy.get("$ref").asString().substring(PREFIX.length()))
        : MissingNode.getInstance();
  }

  /**
   * "outerReadOnly" holds the read-only properties that the schemas around this one declare for the
   * same object.
   */
  private ObjectNode copy(DocumentNode schema, Set<String> outerReadOnly) {
    ObjectNode copy = definitions.objectNode();
    boolean hasRules = !schema.isReference() || hasRulesBesideReferences;
    Set<String> readOnly = new HashSet<>(outerReadOnly);
    addReadOnly(schema, readOnly, new HashSet<>());
    for (String keyword : schema.keys()) {
      DocumentNode value = schema.get(keyword);
      if (ANNOTATIONS.contains(keyword) || (hasRules && RULES.contains(keyword))) {
        copy.set(keyword, value.json().deepCopy());
      } else if (hasRules && Subschemas.areHeldBy(keyword) && !LEFT_OUT.contains(keyword)) {
        copy.set(
            keyword,
            subschemas(
                keyword,
                value,
                Subschemas.applyInPlace(keyword) && !keyword.equals("not") ? readOnly : Set.of()));
      }
    }
    // A client does not send what only the server sets, even if it is required.
    (hasRules ? schema.texts("required") : List.<String>of())
        .stream()
            .distinct()
            .filter(name -> !readOnly.contains(name))
            .forEach(name -> copy.withArrayProperty("required").add(name));
    if (schema.isReference()) {
      copy.put("$ref", PREFIX + nameOf(schema));
    }
    modernise(copy, schema);
    return schema.isTrue("nullable") || schema.isTrue("x-nullable") ? orNull(copy) : copy;
  }

  private JsonNode subschemas(String keyword, DocumentNode value, Set<String> readOnly) {
    if (Subschemas.areNamedIn(keyword)) {
      ObjectNode named = definitions.objectNode();
      value.keys().forEach(name -> named.set(name, subschema(value.get(name), readOnly)));
      return named;
    }
    return value.json().isArray()
        ? definitions
            .arrayNode()
            .addAll(value.items().stream().map(item -> subschema(item, readOnly)).toList())
        : subschema(value, readOnly);
  }

  private JsonNode subschema(DocumentNode schema, Set<String> readOnly) {
    return schema.json().isBoolean() ? schema.json() : copy(schema, readOnly);
  }

  /**
   * Rewrites what Swagger 2 and OpenAPI 3.0 say in their own way, and drops what documents often
   * get wrong.
   */
  private static void modernise(ObjectNode copy, DocumentNode original) {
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
      copy.put("contentEncoding", "base64");
    }
    // The discriminator picks the branch, so the branches themselves may overlap.
    if (original.has("discriminator") && copy.has("oneOf") && !copy.has("anyOf")) {
      copy.set("anyOf", copy.remove("oneOf"));
    }
    if (original.isTrue("readOnly")) {
      copy.putObject("x-cli").put("hidden", true);
    }
  }

  private static ObjectNode orNull(ObjectNode copy) {
    if (copy.path("type").isString()
        && Stream.of("enum", "const", "$ref", "allOf", "anyOf", "oneOf").noneMatch(copy::has)) {
      return copy.set("type", copy.arrayNode().add(copy.get("type")).add("null"));
    }
    ObjectNode union = copy.objectNode();
    ANNOTATIONS.stream()
        .filter(copy::has)
        .forEach(keyword -> union.set(keyword, copy.remove(keyword)));
    union.putArray("anyOf").add(copy).addObject().put("type", "null");
    return union;
  }

  /**
   * Adds the names of the object's read-only properties, including those that a reference or an
   * allOf brings.
   */
  private static void addReadOnly(DocumentNode schema, Set<String> names, Set<String> followed) {
    DocumentNode properties = schema.get("properties");
    properties.keys().stream()
        .filter(name -> isReadOnly(properties.get(name), new HashSet<>()))
        .forEach(names::add);
    partsOf(schema, followed).forEach(part -> addReadOnly(part, names, followed));
  }

  private static boolean isReadOnly(DocumentNode schema, Set<String> followed) {
    return schema.isTrue("readOnly")
        || partsOf(schema, followed).stream().anyMatch(part -> isReadOnly(part, followed));
  }

  /** The schemas of its allOf, and its reference's unless that has been followed before. */
  private static List<DocumentNode> partsOf(DocumentNode schema, Set<String> followed) {
    List<DocumentNode> parts = new ArrayList<>(schema.get("allOf").items());
    if (schema.isReference() && followed.add(schema.file() + " " + schema.text("$ref"))) {
      parts.add(schema.target());
    }
    return parts;
  }

  /** The name of the definition for a reference. If it is new, its target waits to be copied. */
  private String nameOf(DocumentNode reference) {
    DocumentNode target = reference.target();
    String text = reference.text("$ref");
    return namesByAddress.computeIfAbsent(
        target.file() + "#" + (text + "#").split("#", -1)[1],
        address -> {
          String stem = text.substring(text.lastIndexOf('/') + 1).replaceAll("[^\\w.-]", "_");
          String name = stem;
          for (int number = 2; definitions.has(name); number++) {
            name = stem + number;
          }
          definitions.putObject(name);
          waiting.add(Map.entry(name, target));
          return name;
        });
  }

  private static Set<String> words(String list) {
    return new LinkedHashSet<>(List.of(list.split(" ")));
  }
}
