package dev.schemarun.remote.internal.openapi;

import static java.util.Objects.requireNonNullElse;

import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.internal.support.MediaTypes;
import dev.schemarun.schema.internal.support.Subschemas;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Adds an operation's body to its input's schema, beside the parameters. An object's properties are
 * added one by one, so that each gets a flag. Any other body is the one property "body".
 */
final class BodySchema {
  private static final List<String> CLOSING =
      List.of("additionalProperties", "unevaluatedProperties");

  /** Ends a chain of references and unions that leads back to itself. */
  private static final int DEEPEST = 30;

  private final RequestBody body;
  private final SchemaCopier copier;
  private final InputNames names;
  private final ObjectNode input;
  private final List<String> parameters;

  /**
   * The input's name for each of the body's properties. They differ where a parameter has the same
   * name.
   */
  private final Map<String, String> renamed = new LinkedHashMap<>();

  /** The properties that are files, by the body's names for them. */
  private final Map<String, FileSchema> files = new HashMap<>();

  /** The input must already have the parameters as its properties. */
  BodySchema(RequestBody body, SchemaCopier copier, InputNames names, ObjectNode input) {
    this.body = body;
    this.copier = copier;
    this.names = names;
    this.input = input;
    this.parameters = List.copyOf(input.get("properties").propertyNames());
  }

  /** Changes the input's schema, and returns what writes the body from such an input. */
  BodyWriter add() {
    ObjectNode schema = inlined(copier.copy(body.schema()), 0);
    if (body.isRaw()
        || !isOnlyObject(schema)
        || parts(schema).allMatch(part -> part.path("properties").isEmpty())) {
      return addWhole(schema);
    }
    parts(schema)
        .flatMap(part -> part.path("properties").propertyNames().stream())
        .distinct()
        .forEach(name -> renamed.put(name, names.claim("body", name)));
    parts(schema).toList().forEach(this::adapt);
    ObjectNode rules = input.objectNode();
    hoist(schema, rules);
    if (body.isRequired()) {
      rules.path("required").forEach(input.withArrayProperty("required")::add);
      rules.optional("allOf").ifPresent(all -> input.set("allOf", all));
    } else if (!rules.isEmpty()) {
      // An optional body is not sent if only parameters are given, and then its rules do not apply.
      ObjectNode onlyParameters = input.putObject("if").put("additionalProperties", false);
      parameters.forEach(name -> onlyParameters.withObjectProperty("properties").put(name, true));
      input.set("else", rules);
      rules
          .path("required")
          .forEach(name -> noteAsRequired(input.get("properties").path(name.asString())));
    }
    return new BodyWriter(body, null, null, renamed, files);
  }

  private BodyWriter addWhole(ObjectNode schema) {
    String property = names.claim("body", "body");
    FileSchema file = FileSchema.of(parts(schema).toList(), false);
    boolean isFile =
        body.isRaw()
            && (!MediaTypes.isText(body.mediaType())
                || FileSchema.isBinary(parts(schema).toList())
                || file.encoding().equals("base64"));
    boolean mayBeEmpty =
        !body.isRaw()
            && isOnlyObject(schema)
            && parts(schema).anyMatch(part -> part.has("type"))
            && parts(schema).noneMatch(part -> part.has("required"));
    ObjectNode whole =
        isFile
            ? file.inputSchema(schema)
            : body.isRaw()
                ? input.objectNode().put("type", "string").put("contentMediaType", body.mediaType())
                : schema;
    whole.put(
        "description",
        body.description().isEmpty()
            ? "The request's body, as " + body.mediaType()
            : body.description());
    input.withObjectProperty("properties").set(property, whole);
    if (body.isRequired() && !mayBeEmpty) {
      input.withArrayProperty("required").add(property);
    }
    return new BodyWriter(body, property, isFile ? file : null, Map.of(), Map.of());
  }

  /**
   * Moves the properties that always apply into the input. What is required of them, and any unions
   * and conditions, go into the rules.
   */
  private void hoist(JsonNode part, ObjectNode rules) {
    ObjectNode properties = input.withObjectProperty("properties");
    part.path("properties")
        .forEachEntry((name, property) -> {
          if (!parameters.contains(name)) {
            properties.set(
                name,
                properties.has(name)
                    ? input
                        .objectNode()
                        .set("allOf", input.arrayNode().add(properties.get(name)).add(property))
                    : property);
          }
        });
    part.path("required")
        .valueStream()
        .filter(name -> !rules.path("required").values().contains(name))
        .forEach(name -> rules.withArrayProperty("required").add(name));
    CLOSING.stream()
        .filter(part::has)
        .forEach(keyword -> input.putIfAbsent(keyword, part.get(keyword)));
    part.path("allOf").forEach(inner -> hoist(inner, rules));
    ObjectNode others = input.objectNode();
    part.forEachEntry((keyword, value) -> {
      if ((Subschemas.applyInPlace(keyword) && !keyword.equals("allOf"))
          || keyword.equals("dependentRequired")) {
        others.set(keyword, value);
      }
    });
    if (!others.isEmpty()) {
      rules.withArrayProperty("allOf").add(others);
    }
  }

  /**
   * Makes one part of the body's schema fit the flat input: it uses the input's names, and does not
   * mind the parameters.
   */
  private void adapt(JsonNode part) {
    if (!(part instanceof ObjectNode schema)) {
      return;
    }
    ObjectNode properties = schema.objectNode();
    schema
        .path("properties")
        .forEachEntry((name, property) ->
            properties.set(
                nameOf(name),
                InputNames.withFlag(
                    body.isMultipart() ? withFiles(name, property) : property,
                    "body",
                    nameOf(name))));
    if (schema.remove("patternProperties") != null) {
      schema.remove(CLOSING);
    }
    if (CLOSING.stream().anyMatch(schema::has)) {
      parameters.forEach(name -> properties.put(name, true));
    }
    if (!properties.isEmpty()) {
      schema.set("properties", properties);
    }
    schema.remove(List.of("minProperties", "maxProperties", "propertyNames"));
    if (schema.has("required")) {
      schema.set("required", renamedAll(schema.get("required")));
    }
    for (String keyword : List.of("dependentRequired", "dependentSchemas")) {
      requireNonNullElse(schema.remove(keyword), schema.missingNode())
          .forEachEntry((name, rule) ->
              schema
                  .withObjectProperty(keyword)
                  .set(nameOf(name), rule.isArray() ? renamedAll(rule) : rule));
    }
  }

  /**
   * In a multipart body, makes a property that is binary or has no type, or a list of such, take
   * files.
   */
  private JsonNode withFiles(String name, JsonNode property) {
    ObjectNode schema = inlined(property, 0);
    Optional<ObjectNode> items =
        parts(schema)
            .filter(part -> part.has("items"))
            .findFirst()
            .map(part -> inlined(part.get("items"), 0))
            .filter(item -> takesFile(name, item));
    if (items.isEmpty() && !takesFile(name, schema)) {
      return property;
    }
    FileSchema file = FileSchema.of(parts(items.orElse(schema)).toList(), true);
    files.merge(name, file, (earlier, later) -> earlier.isUntyped() ? later : earlier);
    return items.isEmpty()
        ? file.inputSchema(schema)
        : schema
            .retain("description", "minItems", "maxItems")
            .put("type", "array")
            .set("items", file.inputSchema(items.get()));
  }

  private boolean takesFile(String name, JsonNode schema) {
    List<JsonNode> all = parts(schema).toList();
    return FileSchema.isBinary(all)
        || (FileSchema.of(all, true).isUntyped()
            && !MediaTypes.isJson(body.encodings().get(name).text("contentType")));
  }

  /**
   * A copy in which each reference that applies to the value itself has been replaced by its
   * definition.
   */
  private ObjectNode inlined(JsonNode schema, int depth) {
    if (depth > DEEPEST) {
      throw new BrokenSchemaException("the references in its body lead in a circle");
    }
    ObjectNode copy = schema instanceof ObjectNode object ? object.deepCopy() : input.objectNode();
    for (String keyword : List.of("allOf", "anyOf", "oneOf")) {
      if (copy.has(keyword)) {
        copy.set(
            keyword,
            copy.arrayNode()
                .addAll(
                    copy.get(keyword)
                        .valueStream()
                        .map(branch -> inlined(branch, depth + 1))
                        .toList()));
      }
    }
    for (String keyword : List.of("then", "else")) {
      if (copy.get(keyword) instanceof ObjectNode branch) {
        copy.set(keyword, inlined(branch, depth + 1));
      }
    }
    if (copy.remove("$ref") != null) {
      ObjectNode target = inlined(copier.targetOf(schema), depth + 1);
      if (copy.isEmpty()) {
        return target;
      }
      copy.withArrayProperty("allOf").insert(0, target);
    }
    return copy;
  }

  /** The schema, and all those within it that apply to the same value. */
  private static Stream<JsonNode> parts(JsonNode schema) {
    return Stream.concat(
        Stream.of(schema),
        schema
            .propertyStream()
            .filter(entry -> Subschemas.applyInPlace(entry.getKey()))
            .flatMap(entry ->
                entry.getValue().isArray() || entry.getKey().equals("dependentSchemas")
                    ? entry.getValue().valueStream()
                    : Stream.of(entry.getValue()))
            .flatMap(BodySchema::parts));
  }

  /** Whether no part of the schema names a type other than object or null. */
  private static boolean isOnlyObject(JsonNode schema) {
    return parts(schema)
        .flatMap(part ->
            part.path("type").isArray()
                ? part.get("type").valueStream()
                : part.optional("type").stream())
        .allMatch(type -> type.asString("").equals("object") || type.asString("").equals("null"));
  }

  private static void noteAsRequired(JsonNode property) {
    if (property instanceof ObjectNode schema) {
      schema.put(
          "description",
          ("Required if a body is sent. " + schema.path("description").asString("")).strip());
    }
  }

  private JsonNode renamedAll(JsonNode list) {
    ArrayNode result = input.arrayNode();
    list.forEach(name -> result.add(nameOf(name.asString(""))));
    return result;
  }

  /** A name that is required but has no schema is claimed here, when it is first met. */
  private String nameOf(String bodyName) {
    return renamed.computeIfAbsent(bodyName, name -> names.claim("body", name));
  }
}
