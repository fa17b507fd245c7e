package dev.schemarun.rpc.internal.trpc;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.rpc.internal.exchange.Payload;
import dev.schemarun.schema.internal.support.Json;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;

/** Values as they travel: bare, or in superjson's wrapper with its notes on JavaScript's types. */
record ValueFraming(boolean isSuperjson) {
  JsonNode wrap(JsonNode value) {
    if (!isSuperjson) {
      return value;
    }
    return value.isMissingNode()
        ? Json.read("{\"json\":null,\"meta\":{\"values\":[\"undefined\"],\"v\":1}}")
        : JsonNodeFactory.instance.objectNode().set("json", value);
  }

  JsonNode unwrap(JsonNode sent) {
    if (!isSuperjson || sent.isMissingNode()) {
      return sent;
    }
    if (!sent.has("json")) {
      throw refusal("this server expects superjson, in which a value travels as {\"json\": value}");
    }
    return apply(sent.path("meta").path("values"), sent.get("json"));
  }

  /** Notes are a tag with optional notes on the parts, or an object of notes by dotted path. */
  private static JsonNode apply(JsonNode notes, JsonNode value) {
    if (notes.isArray()) {
      return convert(notes.path(0).asString(""), apply(notes.path(1), value));
    }
    notes.forEachEntry(
        (path, inner) -> {
          List<String> steps = stepsOf(path);
          JsonNode parent = Json.at(value, steps.subList(0, steps.size() - 1));
          String last = steps.get(steps.size() - 1);
          if (Json.at(value, steps).isMissingNode()) {
            throw refusal("superjson's meta names a value that is not there");
          }
          replace(parent, last, apply(inner, Json.at(value, steps)));
        });
    return value;
  }

  private static void replace(JsonNode parent, String step, JsonNode value) {
    if (parent instanceof ArrayNode array) {
      array.set(Json.index(step), value.isMissingNode() ? NullNode.getInstance() : value);
    } else if (value.isMissingNode()) {
      ((ObjectNode) parent).remove(step);
    } else {
      ((ObjectNode) parent).set(step, value);
    }
  }

  /** Dates, URLs and sets already travel as the JSON that a schema would describe. */
  private static JsonNode convert(String tag, JsonNode value) {
    if (tag.equals("bigint") || tag.equals("number")) {
      String text = value.asString("");
      if (!Json.isNumber(text)) {
        throw refusal("NaN and the infinities are not numbers that JSON can hold");
      }
      return Payload.json(text, "a number");
    }
    if (tag.equals("map")) {
      ObjectNode object = JsonNodeFactory.instance.objectNode();
      value.forEach(
          entry ->
              object.set(
                  Json.bare(entry.path(0)), entry.has(1) ? entry.get(1) : NullNode.getInstance()));
      return object;
    }
    return tag.equals("undefined") ? MissingNode.getInstance() : value;
  }

  private static List<String> stepsOf(String path) {
    List<String> steps = new ArrayList<>();
    StringBuilder step = new StringBuilder();
    int i = 0;
    while (i < path.length()) {
      char c = path.charAt(i++);
      if (c == '.') {
        steps.add(step.toString());
        step.setLength(0);
      } else {
        step.append(c == '\\' && i < path.length() ? path.charAt(i++) : c);
      }
    }
    steps.add(step.toString());
    return steps;
  }

  private static ProcedureException refusal(String message) {
    return new ProcedureException(ErrorCode.BAD_REQUEST, message);
  }
}
