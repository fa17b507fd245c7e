package dev.schemarun.remote.internal.openapi;

import dev.schemarun.remote.internal.schemas.RequiredDefaults;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.Schema;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * An operation's parameters and body as one flat object: its schema, and where each of its
 * properties goes in the request.
 */
final class OperationInput {
  /**
   * If two inputs have one name, the one whose place comes first here keeps it. The body comes
   * last.
   */
  private static final List<String> PLACES =
      List.of("path", "query", "querystring", "header", "cookie");

  private final Operation operation;
  private final ObjectNode schema = JsonNodeFactory.instance.objectNode().put("type", "object");
  private final Map<String, Field> fields = new LinkedHashMap<>();
  private final @Nullable BodyWriter body;

  private final RequiredDefaults defaults;

  /**
   * A parameter, under its name in the document.
   *
   * @param encodings how the properties are written, if it is a whole query
   */
  record Field(String place, String name, ParameterStyle style, DocumentNode encodings) {}

  /**
   * Throws {@link BrokenSchemaException} if a part of the operation cannot be read. If only the
   * subtypes that a discriminator names cannot be, the input does without them.
   */
  static OperationInput of(Operation operation) {
    Subtypes subtypes = new Subtypes(operation.document(), true);
    try {
      OperationInput input = new OperationInput(operation, subtypes);
      if (subtypes.wereFound()) {
        Schema.of(input.schema).compile().verify();
      }
      return input;
    } catch (BrokenSchemaException e) {
      return new OperationInput(operation, new Subtypes(operation.document(), false));
    }
  }

  private OperationInput(Operation operation, Subtypes subtypes) {
    this.operation = operation;
    SchemaCopier copier = new SchemaCopier(operation, subtypes);
    InputNames names = new InputNames();
    List<DocumentNode> parameters = parametersOf(operation);
    schema.putObject("properties");
    for (String place : PLACES) {
      parameters.stream()
          .filter(parameter -> parameter.text("in").equals(place))
          .forEach(parameter -> add(parameter, names.claim(place, parameter.text("name")), copier));
    }
    this.body =
        RequestBody.of(operation)
            .map(declared -> new BodySchema(declared, copier, names, schema).add())
            .orElse(null);
    if (body == null || !body.takesOtherProperties()) {
      schema.put("additionalProperties", false);
    }
    if (!copier.definitions().isEmpty()) {
      schema.set("$defs", copier.definitions());
    }
    boolean hasFormParameters =
        parameters.stream().anyMatch(parameter -> parameter.text("in").equals("formData"));
    this.defaults =
        new RequiredDefaults(schema, property -> hasFormParameters || fields.containsKey(property));
  }

  Operation operation() {
    return operation;
  }

  JsonNode schema() {
    return schema;
  }

  /** The parameters, by their properties' names. */
  Map<String, Field> fields() {
    return fields;
  }

  RequiredDefaults defaults() {
    return defaults;
  }

  Optional<BodyWriter> body() {
    return Optional.ofNullable(body);
  }

  private void add(DocumentNode parameter, String property, SchemaCopier copier) {
    String place = parameter.text("in");
    String name = parameter.text("name");
    DocumentNode content = parameter.get("content");
    DocumentNode media = content.get(content.keys().stream().findFirst().orElse("")).resolved();
    // Swagger 2 writes the schema's keywords in the parameter itself.
    ObjectNode copy =
        copier.copy(
            parameter.has("schema")
                ? parameter.get("schema")
                : content.keys().isEmpty() ? parameter : media.get("schema"));
    for (String keyword : List.of("description", "deprecated", "example")) {
      if (parameter.has(keyword)) {
        copy.set(keyword, parameter.get(keyword).json());
      }
    }
    if (name.equalsIgnoreCase("Authorization")) {
      copy.put("writeOnly", true);
    }
    schema
        .withObjectProperty("properties")
        .set(property, InputNames.withFlag(copy, place, property));
    if (place.equals("path") || parameter.isTrue("required")) {
      schema.withArrayProperty("required").add(property);
    }
    fields.put(
        property,
        new Field(
            place, name, ParameterStyle.of(parameter, place, operation), media.get("encoding")));
  }

  /**
   * The parameters that can be sent. The path decides which path parameters there are, because
   * documents forget some and keep others that are gone.
   */
  private static List<DocumentNode> parametersOf(Operation operation) {
    List<DocumentNode> declared = operation.parameters();
    List<DocumentNode> parameters = new ArrayList<>();
    for (String name : operation.pathVariables()) {
      parameters.add(
          declared.stream()
              .filter(parameter ->
                  parameter.text("in").equals("path") && parameter.text("name").equals(name))
              .findFirst()
              .orElseGet(() ->
                  operation
                      .own()
                      .with(
                          JsonNodeFactory.instance
                              .objectNode()
                              .put("in", "path")
                              .put("name", name)
                              .put("type", "string"))));
    }
    // OpenAPI 3 says to ignore three headers, which other parts of the document describe.
    String ignored =
        operation.isSwagger()
            ? "(?i)Content-Length"
            : "(?i)Content-Length|Accept|Content-Type|Authorization";
    declared.stream()
        .filter(
            parameter -> !parameter.text("in").equals("path") && !parameter.text("name").isEmpty())
        .filter(parameter ->
            !(parameter.text("in").equals("header") && parameter.text("name").matches(ignored)))
        .forEach(parameters::add);
    return parameters;
  }
}
