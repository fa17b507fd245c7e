package dev.schemarun.rpc.internal.rest;

import dev.schemarun.rpc.internal.schemas.SchemaParts;
import dev.schemarun.schema.CompiledSchema;
import dev.schemarun.schema.Shape;
import dev.schemarun.schema.form.Parameter;
import dev.schemarun.schema.form.Signature;
import dev.schemarun.schema.internal.support.MediaTypes;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * Adds a route's parameters and request body to its OpenAPI operation.
 *
 * @param pathNames what the document's path calls the route's own path parameters
 */
record RequestDescriber(
    SchemaParts parts, Routes.Endpoint endpoint, List<String> pathNames, ObjectNode operation) {
  void add() {
    if (endpoint.mounted().input().isDeclared()) {
      addInput(endpoint.mounted().input());
    }
    endpoint.headers().ifPresent(this::addHeaders);
  }

  static List<Parameter> members(CompiledSchema compiled) {
    return List.copyOf(
        FieldBinder.properties(Signature.of(compiled)).map(Parameter::members).orElse(List.of()));
  }

  static ObjectNode binary() {
    return JsonNodeFactory.instance.objectNode().put("type", "string").put("format", "binary");
  }

  private void addHeaders(CompiledSchema compiled) {
    JsonNode schema = parts.add(compiled);
    members(compiled).forEach(member -> addParameter("header", member, schema));
  }

  private void addInput(CompiledSchema compiled) {
    JsonNode schema = parts.add(compiled);

    List<String> inPath = endpoint.path().names();
    List<Parameter> others = new ArrayList<>();
    for (Parameter member : members(compiled)) {
      if (inPath.contains(nameOf(member))) {
        addParameter("path", member, schema)
            .put("name", pathNames.get(inPath.indexOf(nameOf(member))))
            .put("required", true);
      } else {
        others.add(member);
      }
    }
    if (endpoint.takesBody()
        && (inPath.isEmpty() || !others.isEmpty() || compiled.shape().isMap())) {
      addBody(
          schema,
          others,
          inPath.isEmpty()
              ? compiled.needsInput()
              : others.stream().anyMatch(Parameter::isRequired));
    } else if (isObject()) {
      others.forEach(member -> addParameter("query", member, schema));
      addOtherKeys(schema);
    } else {
      ObjectNode whole =
          newParameter(FieldBinder.WHOLE, "query").put("required", compiled.needsInput());
      (endpoint.mounted().signature().isJsonOnly()
              ? whole.putObject("content").putObject(MediaTypes.JSON)
              : whole)
          .set("schema", schema);
    }
  }

  private void addBody(JsonNode schema, List<Parameter> members, boolean isRequired) {
    List<String> inPath = endpoint.path().names();
    ObjectNode content =
        operation.putObject("requestBody").put("required", isRequired).putObject("content");
    for (String type : endpoint.route().contentTypes()) {
      if (MediaTypes.isUpload(type)) {
        content.putObject(type).set("schema", binary());
      } else if (type.equals(MediaTypes.MULTIPART)) {
        content.putObject(type).set("schema", multipart(schema, members));
      } else if (isObject() || !type.equals(MediaTypes.FORM)) {
        JsonNode rest =
            inPath.isEmpty()
                ? schema
                : new SchemaSplitter(parts.definitions()).without(schema, inPath);
        content.putObject(type).set("schema", rest);
      }
    }
    if (endpoint.takesUploads()) {
      boolean isOnlyWay = endpoint.route().contentTypes().stream().allMatch(MediaTypes::isUpload);
      members.stream()
          .filter(member -> !FieldBinder.isFile(member))
          .forEach(member ->
              addParameter("query", member, schema)
                  .put("required", isOnlyWay && member.isRequired()));
    }
  }

  private JsonNode multipart(JsonNode schema, List<Parameter> members) {
    ObjectNode form = JsonNodeFactory.instance.objectNode().put("type", "object");
    ObjectNode properties = form.putObject("properties");
    if (!isObject()) {
      properties.set(
          FieldBinder.WHOLE,
          FieldBinder.uploadTarget(endpoint.mounted().signature()).isPresent() ? binary() : schema);
    }
    for (Parameter member : members) {
      JsonNode files = member.isList() ? SchemaParts.arrayOf(binary()) : binary();
      properties.set(
          nameOf(member),
          FieldBinder.isFile(member) ? files : parts.property(schema, nameOf(member)));
      if (member.isRequired()) {
        form.withArrayProperty("required").add(nameOf(member));
      }
    }
    return form;
  }

  /** If the input is a map, documents that any other key of the query is one of its entries. */
  private void addOtherKeys(JsonNode schema) {
    if (endpoint.mounted().input().shape().isMap()) {
      JsonNode values =
          parts.always(schema).stream()
              .map(part -> part.path("additionalProperties"))
              .filter(JsonNode::isObject)
              .findFirst()
              .orElse(operation.objectNode());
      newParameter("entries", "query")
          .put("style", "form")
          .put("explode", true)
          .putObject("schema")
          .put("type", "object")
          .set("additionalProperties", values);
    }
  }

  private ObjectNode addParameter(String place, Parameter member, JsonNode holder) {
    ObjectNode parameter = newParameter(nameOf(member), place).put("required", member.isRequired());
    OpenApi.putText(parameter, "description", member.description());
    Shape shape = member.shape();
    boolean isJson =
        (shape.isArray() && (shape.item(0).isObject() || shape.item(0).isArray()))
            || (shape.isObject() && !place.equals("query"));
    if (shape.isObject() && !isJson) {
      parameter.put("style", "deepObject").put("explode", true);
    }
    (isJson ? parameter.putObject("content").putObject(MediaTypes.JSON) : parameter)
        .set("schema", parts.property(holder, nameOf(member)));
    return parameter;
  }

  private ObjectNode newParameter(String name, String place) {
    return operation.withArrayProperty("parameters").addObject().put("name", name).put("in", place);
  }

  private boolean isObject() {
    return FieldBinder.properties(endpoint.mounted().signature()).isPresent();
  }

  private static String nameOf(Parameter member) {
    return member.path().get(0);
  }
}
