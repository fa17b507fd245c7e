package dev.schemarun.remote.internal.openapi;

import dev.schemarun.schema.internal.support.Subschemas;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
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

  private final ObjectNode definitions = JsonNodeFactory.instance.objectNode();
  private final IdentityHashMap<JsonNode, String> names = new IdentityHashMap<>();

  /**
   * The names of parents' second copies, which have no subtypes, and which those subtypes extend.
   */
  private final IdentityHashMap<JsonNode, String> baseNames = new IdentityHashMap<>();

  private final Deque<Runnable> waiting = new ArrayDeque<>();
  private final boolean hasRulesBesideReferences;
  private final SchemaDialect dialect;
  private final Subtypes subtypes;

  SchemaCopier(Operation operation, Subtypes subtypes) {
    this.hasRulesBesideReferences = operation.isAtLeast(1);
    this.dialect = new SchemaDialect(operation);
    this.subtypes = subtypes;
  }

  ObjectNode definitions() {
    return definitions;
  }

  ObjectNode copy(DocumentNode schema) {
    ObjectNode copy = copy(schema, Set.of());
    while (!waiting.isEmpty()) {
      waiting.remove().run();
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
    List<Subtypes.Subtype> children = subtypes.of(schema);
    ObjectNode copy =
        children.isEmpty()
            ? copyKeywords(schema, outerReadOnly, Set.of())
            : copyAsBase(schema, outerReadOnly);
    for (Subtypes.Subtype subtype : children) {
      ObjectNode rule = copy.withArrayProperty("allOf").addObject();
      rule.set("if", subtype.condition());
      rule.putObject("then").put("$ref", PREFIX + nameOf(subtype.schema(), subtype.name(), false));
    }
    return withNull(copy, schema);
  }

  /**
   * A parent without its list of children. It is left open, or it would refuse their properties.
   */
  private ObjectNode copyAsBase(DocumentNode parent, Set<String> outerReadOnly) {
    return opened(copyKeywords(parent, outerReadOnly, Set.of("oneOf", "anyOf")));
  }

  private ObjectNode copyKeywords(
      DocumentNode schema, Set<String> outerReadOnly, Set<String> skipped) {
    ObjectNode copy = definitions.objectNode();
    boolean hasRules = !schema.isReference() || hasRulesBesideReferences;
    boolean isChild =
        hasRules
            && schema.get("allOf").items().stream()
                .anyMatch(part -> subtypes.isParentOf(schema, part));
    Set<String> readOnly = new HashSet<>(outerReadOnly);
    addReadOnly(schema, readOnly, identitySet());
    for (String keyword : schema.keys()) {
      DocumentNode value = schema.get(keyword);
      if (ANNOTATIONS.contains(keyword) || (hasRules && RULES.contains(keyword))) {
        copy.set(keyword, value.json().deepCopy());
      } else if (isChild && keyword.equals("allOf")) {
        copy.set(keyword, partsOfChild(schema, readOnly));
      } else if (hasRules
          && Subschemas.areHeldBy(keyword)
          && !LEFT_OUT.contains(keyword)
          && !skipped.contains(keyword)) {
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
      copy.put("$ref", PREFIX + nameOf(schema.target(), schema.text("$ref"), false));
    }
    dialect.modernise(copy, schema);
    if (copy.has("oneOf") && !copy.has("anyOf") && subtypes.hasOverlappingBranches(schema)) {
      copy.set("anyOf", copy.remove("oneOf"));
    }
    return isChild ? opened(copy) : copy;
  }

  /**
   * A child's allOf, in which each parent is its second copy. The child's own parts are left open
   * for the parent's properties.
   */
  private JsonNode partsOfChild(DocumentNode child, Set<String> readOnly) {
    ArrayNode parts = definitions.arrayNode();
    for (DocumentNode part : child.get("allOf").items()) {
      parts.add(
          subtypes.isParentOf(child, part)
              ? definitions
                  .objectNode()
                  .put("$ref", PREFIX + nameOf(part.resolved(), part.text("$ref"), true))
              : opened(copy(part, readOnly)));
    }
    return parts;
  }

  private static ObjectNode opened(ObjectNode copy) {
    return copy.path("additionalProperties").booleanValue(true)
        ? copy
        : copy.without("additionalProperties");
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

  private ObjectNode withNull(ObjectNode copy, DocumentNode original) {
    if (!dialect.allowsNull(original)) {
      return copy;
    }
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
  private static void addReadOnly(DocumentNode schema, Set<String> names, Set<JsonNode> followed) {
    DocumentNode properties = schema.get("properties");
    properties.keys().stream()
        .filter(name -> isReadOnly(properties.get(name), identitySet()))
        .forEach(names::add);
    partsOf(schema, followed).forEach(part -> addReadOnly(part, names, followed));
  }

  private static boolean isReadOnly(DocumentNode schema, Set<JsonNode> followed) {
    return schema.isTrue("readOnly")
        || partsOf(schema, followed).stream().anyMatch(part -> isReadOnly(part, followed));
  }

  /** The schemas of its allOf, and its reference's unless that has been followed before. */
  private static List<DocumentNode> partsOf(DocumentNode schema, Set<JsonNode> followed) {
    List<DocumentNode> parts = new ArrayList<>(schema.get("allOf").items());
    if (schema.isReference() && followed.add(schema.json())) {
      parts.add(schema.target());
    }
    return parts;
  }

  /** The name of the definition for a reference's target. If it is new, it waits to be copied. */
  private String nameOf(DocumentNode target, String reference, boolean isBase) {
    return (isBase ? baseNames : names)
        .computeIfAbsent(
            target.json(),
            json -> {
              String stem =
                  reference.substring(reference.lastIndexOf('/') + 1).replaceAll("[^\\w.-]", "_")
                      + (isBase ? "Base" : "");
              String name = stem;
              for (int number = 2; definitions.has(name); number++) {
                name = stem + number;
              }
              ObjectNode definition = definitions.putObject(name);
              waiting.add(() ->
                  definition.setAll(
                      isBase ? copyAsBase(target, Set.of()) : copy(target, Set.of())));
              return name;
            });
  }

  private static Set<JsonNode> identitySet() {
    return Collections.newSetFromMap(new IdentityHashMap<>());
  }

  private static Set<String> words(String list) {
    return new LinkedHashSet<>(List.of(list.split(" ")));
  }
}
