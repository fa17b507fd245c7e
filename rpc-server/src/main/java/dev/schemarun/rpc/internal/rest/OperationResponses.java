package dev.schemarun.rpc.internal.rest;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.Route;
import dev.schemarun.rpc.internal.schemas.SchemaParts;
import dev.schemarun.schema.CompiledSchema;
import dev.schemarun.schema.form.Parameter;
import dev.schemarun.schema.internal.support.MediaTypes;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** The responses of a route's OpenAPI operation. */
record OperationResponses(SchemaParts parts, Routes.Endpoint endpoint) {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  ObjectNode all() {
    Route route = endpoint.route();
    ObjectNode responses =
        NODES.objectNode().set(Integer.toString(route.successStatus()), success());
    Set<ErrorCode> codes = EnumSet.of(ErrorCode.BAD_REQUEST, ErrorCode.INTERNAL_SERVER_ERROR);
    codes.addAll(route.errorResponses());
    codes.addAll(route.errorDescriptions().keySet());
    if (endpoint.mounted().procedure().isProtected()) {
      codes.add(ErrorCode.UNAUTHORIZED);
    }
    for (ErrorCode code : codes) {
      String status = Integer.toString(code.httpStatus());
      if (!responses.has(status)
          || route.errorDescriptions().containsKey(code)
          || code == ErrorCode.BAD_REQUEST) {
        responses.set(status, error(route.errorDescriptions().getOrDefault(code, code.name())));
      }
    }
    return responses.set("default", error("Any other error"));
  }

  private ObjectNode success() {
    ObjectNode success =
        NODES.objectNode().put("description", endpoint.route().successDescription());
    if (endpoint.route().successStatus() != 204) {
      addBody(success.putObject("content"));
    }
    endpoint.route().responseHeaders().ifPresent(schema -> addHeaders(success, schema.compile()));
    return success;
  }

  private void addHeaders(ObjectNode response, CompiledSchema compiled) {
    JsonNode schema = parts.add(compiled);
    for (Parameter member : RequestDescriber.members(compiled)) {
      String name = member.path().get(0);
      ObjectNode header = response.withObjectProperty("headers").putObject(name);
      header.put("required", member.isRequired()).set("schema", parts.property(schema, name));
      OpenApi.putText(header, "description", member.description());
    }
  }

  private void addBody(ObjectNode content) {
    JsonNode output = endpoint.mounted().output().map(parts::add).orElse(NODES.objectNode());
    Optional<String> mediaType = parts.contentType(output);
    if (endpoint.isStream()) {
      // OpenAPI 3.1 has no way to describe one event, and 3.2 calls it itemSchema.
      content
          .putObject(MediaTypes.EVENTS)
          .set("x-itemSchema", output)
          .putObject("schema")
          .put("type", "string");
    } else if (endpoint.mounted().procedure().givesItems()) {
      content.putObject(MediaTypes.JSON).set("schema", SchemaParts.arrayOf(output));
    } else {
      content
          .putObject(mediaType.orElse(MediaTypes.JSON))
          .set("schema", mediaType.isPresent() ? RequestDescriber.binary() : output);
    }
  }

  private static ObjectNode error(String description) {
    ObjectNode response = NODES.objectNode().put("description", description);
    response
        .putObject("content")
        .putObject(MediaTypes.JSON)
        .putObject("schema")
        .put("$ref", OpenApi.COMPONENTS + "Error");
    return response;
  }
}
