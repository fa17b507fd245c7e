package dev.schemarun.rpc.internal.rest;

import dev.schemarun.rpc.internal.schemas.SchemaParts;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Makes the last changes to the OpenAPI document. They come after all operations are written,
 * because changing a definition earlier would keep it from being matched with an equal one.
 */
record DocumentFinisher(SchemaParts parts) {
  void finish(JsonNode paths) {
    Map<JsonNode, String> names = new HashMap<>();
    parts.definitions().byName().forEachEntry((name, schema) -> names.putIfAbsent(schema, name));
    List<JsonNode> operations = paths.valueStream().flatMap(JsonNode::valueStream).toList();
    for (JsonNode operation : operations) {
      Stream.concat(
              Stream.of(operation.path("requestBody")), operation.path("responses").valueStream())
          .flatMap(body -> body.path("content").valueStream())
          .forEach(media -> nameInline((ObjectNode) media, names));
    }
    for (JsonNode operation : operations) {
      Stream.concat(
              operation.path("requestBody").path("content").valueStream(),
              operation.path("parameters").valueStream())
          .forEach(holder -> unmarkRequired(holder.path("schema")));
    }
  }

  /**
   * If a body's schema equals a named component, replaces it with a reference, so that a generated
   * client has one class for both.
   */
  private static void nameInline(ObjectNode media, Map<JsonNode, String> names) {
    String name = media.path("schema").has("properties") ? names.get(media.get("schema")) : null;
    if (name != null) {
      media.putObject("schema").put("$ref", OpenApi.COMPONENTS + name);
    }
  }

  /**
   * Removes "readOnly" from required input properties. OpenAPI tells clients not to send a readOnly
   * property, and the server would then refuse the call.
   */
  private void unmarkRequired(JsonNode schema) {
    for (JsonNode object : parts.reachable(schema)) {
      for (JsonNode part : parts.sometimes(object)) {
        for (JsonNode name : part.path("required")) {
          for (JsonNode property : parts.always(parts.property(object, name.asString("")))) {
            if (property instanceof ObjectNode marked) {
              marked.remove("readOnly");
            }
          }
        }
      }
    }
  }
}
