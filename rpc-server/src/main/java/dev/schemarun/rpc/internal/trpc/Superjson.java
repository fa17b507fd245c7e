package dev.schemarun.rpc.internal.trpc;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.rpc.internal.http.Payload;
import dev.schemarun.schema.internal.support.Json;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Decodes a value in superjson's format. Its "meta" says which parts are JavaScript types such as
 * bigint and Map, and which parts appear in several places.
 */
final class Superjson {
  private static final int MOST_VALUES = 1_000_000;
  private static final String NOT_THERE = "superjson's meta names a value that is not there";

  /**
   * The values that are JavaScript Maps. They stay lists of entries until the final copy, because
   * superjson's paths refer to them in that form.
   */
  private final Set<JsonNode> maps = Collections.newSetFromMap(new IdentityHashMap<>());

  private int values;

  private Superjson() {}

  static JsonNode read(JsonNode sent) {
    if (!sent.has("json")) {
      throw refusal("this server expects superjson, in which a value travels as {\"json\": value}");
    }
    Superjson reader = new Superjson();
    JsonNode value = reader.apply(sent.path("meta").path("values"), sent.get("json"));
    share(sent.path("meta").path("referentialEqualities"), value);
    return reader.copy(value, 0);
  }

  /**
   * Restores the values that superjson sent only once, and replaced with null in their other
   * places. If "places" is a list, the root refers to itself, which JSON cannot hold.
   */
  private static void share(JsonNode places, JsonNode root) {
    if (places.isArray()) {
      throw refusal("a value that holds itself cannot be JSON");
    }
    places.forEachEntry((path, others) ->
        others.forEach(other -> {
          JsonNode value = Json.at(root, stepsOf(path));
          List<String> steps = stepsOf(other.asString(""));
          if (value.isMissingNode() || Json.at(root, steps).isMissingNode()) {
            throw refusal(NOT_THERE);
          }
          replace(Json.at(root, steps.subList(0, steps.size() - 1)), steps.getLast(), value);
        }));
  }

  /** Shared parts are copied, so that filling in one's defaults leaves the others alone. */
  private JsonNode copy(JsonNode value, int depth) {
    if (depth > Json.MOST_NESTING || ++values > MOST_VALUES) {
      throw refusal("the value holds itself, or is past the limit of " + MOST_VALUES + " values");
    }
    if (value.isArray() && !maps.contains(value)) {
      ArrayNode array = JsonNodeFactory.instance.arrayNode();
      value.forEach(item -> array.add(copy(item, depth + 1)));
      return array;
    }
    if (!value.isContainer()) {
      return value;
    }
    ObjectNode object = JsonNodeFactory.instance.objectNode();
    if (value.isArray()) {
      value.forEach(entry ->
          object.set(
              Json.bare(copy(entry.path(0), depth + 1)),
              entry.has(1) ? copy(entry.get(1), depth + 1) : NullNode.getInstance()));
    } else {
      value.forEachEntry((name, member) -> object.set(name, copy(member, depth + 1)));
    }
    return object;
  }

  /**
   * Applies superjson's type notes to a value. A note is either [tag, notes for the parts], or an
   * object that maps dotted paths to notes.
   */
  private JsonNode apply(JsonNode notes, JsonNode value) {
    if (notes.isArray()) {
      return convert(notes.path(0).asString(""), apply(notes.path(1), value));
    }
    notes.forEachEntry((path, inner) -> {
      List<String> steps = stepsOf(path);
      JsonNode parent = Json.at(value, steps.subList(0, steps.size() - 1));
      String last = steps.getLast();
      if (Json.at(value, steps).isMissingNode()) {
        throw refusal(NOT_THERE);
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

  /**
   * Converts a value by its tag. Dates, URLs and sets need no change, because they already travel
   * as the JSON that a schema would describe.
   */
  private JsonNode convert(String tag, JsonNode value) {
    if (tag.equals("bigint") || tag.equals("number")) {
      String text = value.asString("");
      if (!Json.isNumber(text)) {
        throw refusal("NaN and the infinities are not numbers that JSON can hold");
      }
      return Payload.json(text, "a number");
    }
    if (tag.equals("map")) {
      maps.add(value);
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
