package dev.schemarun.schema.form;

import static dev.schemarun.schema.internal.json.Nodes.NODES;
import static java.util.Objects.requireNonNull;

import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.internal.json.PlainScalar;
import dev.schemarun.schema.internal.shape.Choice;
import dev.schemarun.schema.internal.shape.Defaults;
import dev.schemarun.schema.internal.shape.SchemaShape;
import dev.schemarun.schema.internal.shape.WordReader;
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
final class WordTreeReader {
  private final boolean completesSwitches;

  /** Without this, a recursive union would be read once for every way down to it. */
  private final Map<List<Object>, JsonNode> done = new HashMap<>();

  WordTreeReader(boolean completesSwitches) {
    this.completesSwitches = completesSwitches;
  }

  /** What was given, laid over the value beneath, which may be a missing node. */
  JsonNode read(SchemaShape shape, WordTree tree, JsonNode beneath) {
    if (tree.parts.isEmpty() || shape.choices().isEmpty()) {
      return readAs(shape, shape, tree, beneath);
    }
    List<Object> key = List.of(shape, tree);
    JsonNode value = done.get(key);
    if (value == null) {
      value = readAs(shape, shape, tree, beneath);
      if (!Defaults.fits(shape, value)) {
        JsonNode second = readAs(settle(shape, tree, beneath), shape, tree, beneath);
        value = distance(shape, second) < distance(shape, value) ? second : value;
      }
      done.put(key, value);
    }
    return value;
  }

  private SchemaShape settle(SchemaShape shape, WordTree tree, JsonNode beneath) {
    SchemaShape settled = shape.settledPart();
    Deque<Choice> open = new ArrayDeque<>(shape.choices());
    while (!open.isEmpty()) {
      Choice choice = open.remove();
      SchemaShape soFar = settled;
      SchemaShape branch =
          choice.pick(b -> Defaults.fill(soFar.and(b), readAs(soFar.and(b), shape, tree, beneath)));
      settled = settled.and(branch.settledPart());
      open.addAll(branch.choices());
    }
    return settled;
  }

  private JsonNode readAs(
      SchemaShape shape, SchemaShape declared, WordTree tree, JsonNode beneath) {
    if (!tree.scalar.isMissingNode()) {
      return tree.scalar instanceof PlainScalar plain
          ? WordReader.readPlain(shape, plain)
          : tree.scalar;
    }
    JsonNode value = ownWords(shape, tree, beneath);
    boolean isScalarAlready =
        !value.isMissingNode()
            && !value.isContainer()
            && (!tree.words.isEmpty() || !tree.hasWords());
    if (isScalarAlready || (tree.parts.isEmpty() && !tree.isContainer)) {
      return value;
    }
    return tree.isArray ? array(shape, tree, value) : object(shape, declared, tree, value);
  }

  private static JsonNode ownWords(SchemaShape shape, WordTree tree, JsonNode beneath) {
    boolean fallsBack = tree.words.isEmpty() && tree.fallback != null && beneath.isMissingNode();
    List<String> words = fallsBack ? List.of(requireNonNull(tree.fallback)) : tree.words;
    if (!words.isEmpty() && shape.declares(JsonType.ARRAY)) {
      return WordReader.readList(shape, words);
    }
    JsonNode value = beneath;
    for (String word : words) {
      value = overlay(value, WordReader.read(shape, word));
    }
    return value;
  }

  private JsonNode object(
      SchemaShape shape, SchemaShape declared, WordTree tree, JsonNode beneath) {
    ObjectNode object = NODES.objectNode();
    if (beneath instanceof ObjectNode properties) {
      object.setAll(properties);
    }
    for (Map.Entry<String, WordTree> part : tree.parts.entrySet()) {
      String name = part.getKey();
      // A property that this branch forbids is read as the others would, so the error is the true
      // one.
      SchemaShape property =
          shape.property(name).possibleValues().isEmpty()
              ? declared.property(name)
              : shape.property(name);
      object.set(name, read(property, part.getValue(), object.path(name)));
    }
    if (completesSwitches && !beneath.isObject()) {
      for (String name : declared.required()) {
        SchemaShape property = declared.property(name);
        if (!object.has(name)
            && property.isOnly(JsonType.BOOLEAN)
            && property.keyword("default").isMissingNode()) {
          object.put(name, false);
        }
      }
    }
    return object;
  }

  /** An item that is skipped before a given one is its default, else null. */
  private JsonNode array(SchemaShape shape, WordTree tree, JsonNode beneath) {
    ArrayNode array = NODES.arrayNode();
    if (beneath instanceof ArrayNode items && !tree.replaces) {
      array.addAll(items);
    }
    List<Integer> indexes = new ArrayList<>();
    for (String step : tree.parts.keySet()) {
      indexes.add(Integer.valueOf(step));
    }
    Collections.sort(indexes);
    for (int index : indexes) {
      JsonNode item =
          read(
              shape.item(index),
              requireNonNull(tree.parts.get(Integer.toString(index))),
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

  private static JsonNode standIn(SchemaShape shape) {
    JsonNode fallback = shape.defaultValue();
    return !fallback.isMissingNode()
        ? fallback
        : shape.isOnly(JsonType.ARRAY) ? NODES.arrayNode() : NODES.nullNode();
  }

  private static JsonNode overlay(JsonNode beneath, JsonNode above) {
    if (!beneath.isObject() || !above.isObject()) {
      return above;
    }
    ObjectNode merged = NODES.objectNode().setAll((ObjectNode) beneath);
    above.forEachEntry((name, value) -> merged.set(name, overlay(beneath.path(name), value)));
    return merged;
  }

  private static int distance(SchemaShape shape, JsonNode value) {
    return Violation.distance(shape.violations(Defaults.fill(shape, value)), 0);
  }
}
