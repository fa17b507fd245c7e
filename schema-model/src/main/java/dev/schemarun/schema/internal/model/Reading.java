package dev.schemarun.schema.internal.model;

import static dev.schemarun.schema.internal.json.Nodes.NODES;
import static java.util.Objects.requireNonNull;

import dev.schemarun.schema.internal.json.PlainScalar;
import dev.schemarun.schema.internal.shape.Choice;
import dev.schemarun.schema.internal.shape.Defaults;
import dev.schemarun.schema.internal.shape.Shape;
import dev.schemarun.schema.internal.shape.Type;
import dev.schemarun.schema.internal.shape.Words;
import dev.schemarun.schema.internal.validation.Violation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Turns what was given into a value. What a word means can hang on its neighbours: {@code --value
 * 7} is a string if {@code --kind} picks a branch that wants one. So words are read first by all
 * branches together and, if the result does not fit, again by the one branch that fits best.
 */
final class Reading {
  private final boolean completesSwitches;

  /** Without this, a recursive union would be read once for every way down to it. */
  private final Map<List<Object>, JsonNode> done = new HashMap<>();

  Reading(boolean completesSwitches) {
    this.completesSwitches = completesSwitches;
  }

  /** What was given, laid over the value beneath, which may be a missing node. */
  JsonNode read(Shape shape, Given given, JsonNode beneath) {
    if (given.parts.isEmpty() || shape.choices().isEmpty()) {
      return readAs(shape, shape, given, beneath);
    }
    List<Object> key = List.of(shape, given);
    JsonNode value = done.get(key);
    if (value == null) {
      value = readAs(shape, shape, given, beneath);
      if (!Defaults.fits(shape, value)) {
        JsonNode second = readAs(settle(shape, given, beneath), shape, given, beneath);
        value = distance(shape, second) < distance(shape, value) ? second : value;
      }
      done.put(key, value);
    }
    return value;
  }

  private Shape settle(Shape shape, Given given, JsonNode beneath) {
    Shape settled = shape.settledPart();
    Deque<Choice> open = new ArrayDeque<>(shape.choices());
    while (!open.isEmpty()) {
      Choice choice = open.remove();
      Shape soFar = settled;
      Shape branch =
          choice.pick(
              b -> Defaults.fill(soFar.and(b), readAs(soFar.and(b), shape, given, beneath)));
      settled = settled.and(branch.settledPart());
      open.addAll(branch.choices());
    }
    return settled;
  }

  private JsonNode readAs(Shape shape, Shape declared, Given given, JsonNode beneath) {
    if (!given.scalar.isMissingNode()) {
      return given.scalar instanceof PlainScalar plain
          ? Words.readPlain(shape, plain)
          : given.scalar;
    }
    JsonNode value = ownWords(shape, given, beneath);
    boolean isScalarAlready =
        !value.isMissingNode()
            && !value.isContainer()
            && (!given.words.isEmpty() || !given.hasWords());
    if (isScalarAlready || (given.parts.isEmpty() && !given.isContainer)) {
      return value;
    }
    return given.isArray ? array(shape, given, value) : object(shape, declared, given, value);
  }

  private static JsonNode ownWords(Shape shape, Given given, JsonNode beneath) {
    boolean fallsBack = given.words.isEmpty() && given.fallback != null && beneath.isMissingNode();
    List<String> words = fallsBack ? List.of(requireNonNull(given.fallback)) : given.words;
    if (!words.isEmpty() && shape.domain().names(Type.ARRAY)) {
      return Words.readList(shape, words);
    }
    JsonNode value = beneath;
    for (String word : words) {
      value = overlay(value, Words.read(shape, word));
    }
    return value;
  }

  private JsonNode object(Shape shape, Shape declared, Given given, JsonNode beneath) {
    ObjectNode object = NODES.objectNode();
    if (beneath instanceof ObjectNode properties) {
      object.setAll(properties);
    }
    for (Map.Entry<String, Given> part : given.parts.entrySet()) {
      String name = part.getKey();
      // A property that this branch forbids is read as the others would, so the error is the true
      // one.
      Shape property =
          shape.property(name).domain().isEmpty() ? declared.property(name) : shape.property(name);
      object.set(name, read(property, part.getValue(), object.path(name)));
    }
    if (completesSwitches && !beneath.isObject()) {
      for (String name : declared.required()) {
        Shape property = declared.property(name);
        if (!object.has(name)
            && property.domain().isOnly(Type.BOOLEAN)
            && property.keyword("default").isMissingNode()) {
          object.put(name, false);
        }
      }
    }
    return object;
  }

  /** An item that is skipped before a given one is its default, else null. */
  private JsonNode array(Shape shape, Given given, JsonNode beneath) {
    ArrayNode array = NODES.arrayNode();
    if (beneath instanceof ArrayNode items && !given.replaces) {
      array.addAll(items);
    }
    List<Integer> indexes = new ArrayList<>();
    for (String step : given.parts.keySet()) {
      indexes.add(Integer.valueOf(step));
    }
    Collections.sort(indexes);
    for (int index : indexes) {
      JsonNode item =
          read(
              shape.item(index),
              requireNonNull(given.parts.get(Integer.toString(index))),
              array.path(index));
      while (array.size() <= index) {
        array.add(
            array.size() == index && !item.isMissingNode()
                ? item
                : standIn(shape.item(array.size())));
      }
      if (!item.isMissingNode()) {
        array.set(index, item);
      }
    }
    return array;
  }

  private static JsonNode standIn(Shape shape) {
    JsonNode fallback = Defaults.of(shape);
    return !fallback.isMissingNode()
        ? fallback
        : shape.domain().isOnly(Type.ARRAY) ? NODES.arrayNode() : NODES.nullNode();
  }

  private static JsonNode overlay(JsonNode beneath, JsonNode above) {
    if (!beneath.isObject() || !above.isObject()) {
      return above;
    }
    ObjectNode merged = NODES.objectNode().setAll((ObjectNode) beneath);
    above.forEachEntry((name, value) -> merged.set(name, overlay(beneath.path(name), value)));
    return merged;
  }

  private static int distance(Shape shape, JsonNode value) {
    return Violation.distance(shape.violations(Defaults.fill(shape, value)), 0);
  }
}
