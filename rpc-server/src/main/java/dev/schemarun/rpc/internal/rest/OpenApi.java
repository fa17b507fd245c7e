package dev.schemarun.rpc.internal.rest;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.Route;
import dev.schemarun.procedures.http.Authenticator;
import dev.schemarun.rpc.internal.exchange.Payload;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.CompiledSchema;
import dev.schemarun.schema.Definitions;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.Shape;
import dev.schemarun.schema.form.Parameter;
import dev.schemarun.schema.form.Signature;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Describes the routes as an OpenAPI 3.1 document. */
public final class OpenApi {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final String COMPONENTS = "#/components/schemas/";
  private static final String JSON = "application/json";
  private static final String ERROR =
      """
      {"type": "object", "required": ["message", "code", "data"], "properties": {
        "message": {"type": "string"},
        "code": {"type": "string"},
        "data": {"type": "object", "required": ["code", "httpStatus"], "properties": {
          "code": {"type": "string"}, "httpStatus": {"type": "integer"}, "path": {"type": "string"}}},
        "issues": {"type": "array", "items": {
          "type": "object", "required": ["pointer", "path", "keyword", "message"], "properties": {
            "pointer": {"type": "string"}, "path": {"type": "array", "items": {"type": "string"}},
            "keyword": {"type": "string"}, "message": {"type": "string"}, "expected": {}, "actual": {}}}}}}
      """;

  private final Definitions definitions = new Definitions(COMPONENTS);
  private final SchemaSplitter parts = new SchemaSplitter(definitions);
  private final Map<String, JsonNode> schemes;
  private final Set<String> operationIds = new HashSet<>();

  private OpenApi(Optional<Authenticator> authenticator) {
    Authenticator byDefault = (credential, context) -> Optional.empty();
    this.schemes = new TreeMap<>(authenticator.orElse(byDefault).securitySchemes());
    definitions.byName().set("Error", Payload.json(ERROR, "the error schema"));
  }

  /** A procedure whose schema is broken is left out, with a warning. */
  public static ObjectNode of(
      Routes routes,
      DocumentOptions options,
      Optional<Authenticator> authenticator,
      Consumer<String> warnings) {
    OpenApi api = new OpenApi(authenticator);
    ObjectNode document = head(options);
    ObjectNode paths = document.putObject("paths");
    for (Routes.Endpoint endpoint : routes.endpoints()) {
      Route route = endpoint.route();
      try {
        if (!endpoint.mounted().procedure().isHidden()
            && options.filter().test(endpoint.mounted().name(), route)) {
          JsonNode operation = api.operation(endpoint);
          paths
              .withObjectProperty("/" + String.join("/", PathTemplate.split(route.path())))
              .set(route.method().toLowerCase(Locale.ROOT), operation);
        }
      } catch (BrokenSchemaException e) {
        warnings.accept("left out '" + endpoint.mounted().name() + "': " + e.getMessage());
      }
    }
    ObjectNode components =
        document.putObject("components").set("schemas", api.definitions.byName());
    components.putObject("securitySchemes").setAll(api.schemes);
    return document;
  }

  private static ObjectNode head(DocumentOptions options) {
    ObjectNode document = NODES.objectNode().put("openapi", "3.1.0");
    putText(
        document.putObject("info").put("title", options.title()).put("version", options.version()),
        "description",
        options.description());
    document
        .putArray("servers")
        .addObject()
        .put("url", options.baseUrl().isEmpty() ? "/api" : options.baseUrl());
    if (!options.docsUrl().isEmpty()) {
      document.putObject("externalDocs").put("url", options.docsUrl());
    }
    options
        .tags()
        .forEach(
            (name, text) ->
                putText(
                    document.withArrayProperty("tags").addObject().put("name", name),
                    "description",
                    text));
    return document;
  }

  private ObjectNode operation(Routes.Endpoint endpoint) {
    Procedure procedure = endpoint.mounted().procedure();
    Route route = endpoint.route();
    String id = endpoint.mounted().name().replace('.', '-');
    while (!operationIds.add(id)) {
      id += "_";
    }
    ObjectNode operation = NODES.objectNode().put("operationId", id);
    putText(operation, "summary", route.summary());
    putText(
        operation,
        "description",
        route.description().isEmpty() ? procedure.description() : route.description());
    route.tags().forEach(tag -> operation.withArrayProperty("tags").add(tag));
    if (route.isDeprecated() || procedure.isDeprecated()) {
      operation.put("deprecated", true);
    }
    if (procedure.isProtected()) {
      schemes
          .keySet()
          .forEach(name -> operation.withArrayProperty("security").addObject().putArray(name));
    }
    if (endpoint.mounted().input().isDeclared()) {
      addInput(operation, endpoint);
    }
    endpoint
        .headers()
        .ifPresent(
            compiled -> {
              JsonNode schema = definitions.add(compiled);
              members(compiled)
                  .forEach(member -> addParameter(operation, "header", member, schema));
            });
    return operation.set("responses", responses(endpoint));
  }

  private void addInput(ObjectNode operation, Routes.Endpoint endpoint) {
    CompiledSchema compiled = endpoint.mounted().input();
    JsonNode schema = definitions.add(compiled);
    List<String> inPath = endpoint.path().names();
    boolean isObject = FieldBinder.properties(endpoint.mounted().signature()).isPresent();
    List<Parameter> others = new ArrayList<>();
    for (Parameter member : members(compiled)) {
      if (inPath.contains(member.path().get(0))) {
        addParameter(operation, "path", member, schema);
      } else {
        others.add(member);
      }
    }
    if (endpoint.takesBody()
        && (inPath.isEmpty() || !others.isEmpty() || compiled.shape().isMap())) {
      boolean isRequired =
          inPath.isEmpty()
              ? compiled.needsInput()
              : others.stream().anyMatch(Parameter::isRequired);
      ObjectNode content =
          operation.putObject("requestBody").put("required", isRequired).putObject("content");
      endpoint.route().contentTypes().stream()
          .filter(type -> isObject || !type.equals(Rest.FORM))
          .forEach(
              type ->
                  content
                      .putObject(type)
                      .set("schema", inPath.isEmpty() ? schema : parts.without(schema, inPath)));
    } else if (isObject) {
      others.forEach(member -> addParameter(operation, "query", member, schema));
    } else {
      ObjectNode whole =
          operation
              .withArrayProperty("parameters")
              .addObject()
              .put("name", FieldBinder.WHOLE)
              .put("in", "query")
              .put("required", compiled.needsInput());
      (endpoint.mounted().signature().isJsonOnly()
              ? whole.putObject("content").putObject(JSON)
              : whole)
          .set("schema", schema);
    }
  }

  private void addParameter(ObjectNode operation, String place, Parameter member, JsonNode holder) {
    String name = member.path().get(0);
    ObjectNode parameter =
        operation
            .withArrayProperty("parameters")
            .addObject()
            .put("name", name)
            .put("in", place)
            .put("required", place.equals("path") || member.isRequired());
    putText(parameter, "description", member.description());
    Shape shape = member.shape();
    boolean holdsContainers =
        shape.isArray() && (shape.item(0).isObject() || shape.item(0).isArray());
    if (shape.isObject() && !holdsContainers && place.equals("query")) {
      parameter.put("style", "deepObject").put("explode", true);
    }
    (holdsContainers ? parameter.putObject("content").putObject(JSON) : parameter)
        .set("schema", parts.property(holder, name));
  }

  private ObjectNode responses(Routes.Endpoint endpoint) {
    Route route = endpoint.route();
    ObjectNode responses = NODES.objectNode();
    JsonNode output =
        endpoint
            .mounted()
            .output()
            .map(compiled -> definitions.add(compiled))
            .orElse(NODES.objectNode());
    ObjectNode success = response(route.successDescription(), output);
    route
        .responseHeaders()
        .map(Schema::compile)
        .ifPresent(
            compiled -> {
              JsonNode schema = definitions.add(compiled);
              for (Parameter member : members(compiled)) {
                ObjectNode header =
                    success
                        .withObjectProperty("headers")
                        .putObject(member.path().get(0))
                        .put("required", member.isRequired());
                putText(
                    header.set("schema", parts.property(schema, member.path().get(0))),
                    "description",
                    member.description());
              }
            });
    responses.set("200", success);
    Set<ErrorCode> codes = EnumSet.of(ErrorCode.BAD_REQUEST, ErrorCode.INTERNAL_SERVER_ERROR);
    codes.addAll(route.errorResponses());
    codes.addAll(
        endpoint.mounted().procedure().isProtected() ? List.of(ErrorCode.UNAUTHORIZED) : List.of());
    JsonNode error = NODES.objectNode().put("$ref", COMPONENTS + "Error");
    codes.forEach(
        code -> responses.set(Integer.toString(code.httpStatus()), response(code.name(), error)));
    return responses.set("default", response("Any other error", error));
  }

  private static Collection<Parameter> members(CompiledSchema compiled) {
    return FieldBinder.properties(Signature.of(compiled)).map(Parameter::members).orElse(List.of());
  }

  private static ObjectNode response(String description, JsonNode schema) {
    ObjectNode response = NODES.objectNode().put("description", description);
    response.putObject("content").putObject(JSON).set("schema", schema);
    return response;
  }

  private static void putText(ObjectNode holder, String key, String text) {
    if (!text.isEmpty()) {
      holder.put(key, text);
    }
  }
}
