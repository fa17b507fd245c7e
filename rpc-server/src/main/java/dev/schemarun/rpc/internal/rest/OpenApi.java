package dev.schemarun.rpc.internal.rest;

import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.Route;
import dev.schemarun.procedures.http.Authenticator;
import dev.schemarun.rpc.internal.http.Payload;
import dev.schemarun.rpc.internal.schemas.SchemaParts;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.Definitions;
import java.util.HashMap;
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
  static final String COMPONENTS = "#/components/schemas/";

  private static final String ERROR =
      """
      {"type": "object", "required": ["message", "code", "data"], "properties": {
        "message": {"type": "string"},
        "code": {"type": "string"},
        "data": {"type": "object", "required": ["code", "httpStatus"], "properties": {
          "code": {"type": "string"}, "httpStatus": {"type": "integer"}, "path": {"type": "string"}, "details": {}}},
        "issues": {"type": "array", "items": {
          "type": "object", "required": ["pointer", "path", "keyword", "message"], "properties": {
            "pointer": {"type": "string"}, "path": {"type": "array", "items": {"type": "string"}},
            "keyword": {"type": "string"}, "message": {"type": "string"}, "expected": {}, "actual": {}}}}}}
      """;

  private final Definitions definitions = new Definitions(COMPONENTS);
  private final SchemaParts parts = new SchemaParts(definitions);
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
    Map<String, Routes.Endpoint> firsts = new HashMap<>();
    for (Routes.Endpoint endpoint : routes.endpoints()) {
      Route route = endpoint.route();
      try {
        if (!endpoint.mounted().procedure().isHidden()
            && options.filter().test(endpoint.mounted().name(), route)) {
          // To OpenAPI, /a/{x} and /a/{y} are one path, so both use the first route's parameter
          // names.
          Routes.Endpoint first =
              firsts.computeIfAbsent(endpoint.path().outline(), outline -> endpoint);
          JsonNode operation = api.operation(endpoint, first.path().names());
          paths
              .withObjectProperty("/" + String.join("/", PathTemplate.split(first.route().path())))
              .set(route.method().toLowerCase(Locale.ROOT), operation);
        }
      } catch (BrokenSchemaException e) {
        warnings.accept("left out '" + endpoint.mounted().name() + "': " + e.getMessage());
      }
    }
    new DocumentFinisher(api.parts).finish(paths);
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
    for (Map.Entry<String, String> tag : options.tags().entrySet()) {
      ObjectNode entry = document.withArrayProperty("tags").addObject().put("name", tag.getKey());
      putText(entry, "description", tag.getValue());
    }
    return document;
  }

  private ObjectNode operation(Routes.Endpoint endpoint, List<String> pathNames) {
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
    if (procedure.isDestructive()) {
      operation.put("x-destructive", true);
    }
    new RequestDescriber(parts, endpoint, pathNames, operation).add();
    return operation.set("responses", new OperationResponses(parts, endpoint).all());
  }

  static void putText(ObjectNode holder, String key, String text) {
    if (!text.isEmpty()) {
      holder.put(key, text);
    }
  }
}
