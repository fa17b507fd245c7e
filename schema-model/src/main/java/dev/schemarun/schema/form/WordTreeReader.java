package dev.schemarun.schema.form;

import static dev.schemarun.schema.internal.json.Nodes.NODES;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.shape.Choice;
import dev.schemarun.schema.internal.shape.Defaults;
import dev.schemarun.schema.internal.shape.SchemaShape;
import dev.schemarun.schema.internal.shape.WordReader;
import dev.schemarun.schema.internal.support.Wording;
import dev.schemarun.schema.internal.typing.BranchSettler;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Turns the words that were given into a value. */
final class WordTreeReader {
  private final boolean completesSwitches;
  private final boolean takesWords;
  private final Set<WordTree> dropped;

  /**
   * Caches the values of unions. Without it, a recursive union would be read once for every
   * combination of branches above it.
   */
  private final Map<List<Object>, JsonNode> done = new HashMap<>();

  /**
   * A reader for one value.
   *
   * @param takesWords false to read the fallbacks alone
   * @param dropped the trees whose fallbacks do not count
   */
  WordTreeReader(boolean completesSwitches, boolean takesWords, Set<WordTree> dropped) {
    this.completesSwitches = completesSwitches;
    this.takesWords = takesWords;
    this.dropped = dropped;
  }

  /** The value that the words give, merged over the value beneath, which may be a missing node. */
  JsonNode read(SchemaShape shape, WordTree tree, JsonNode beneath) {
    return read(shape, tree, beneath, NODES.absent());
  }

  /**
   * Reads one part. If an object around it has a default, "inherited" is the matching part of that
   * default.
   */
  private JsonNode read(SchemaShape shape, WordTree tree, JsonNode beneath, JsonNode inherited) {
    if (takesWords && tree.isNull && !tree.hasOtherThanNull()) {
      return NODES.nullNode();
    }
    JsonNode start =
        tree.parts.isEmpty() || !tree.words.isEmpty() || !beneath.isMissingNode()
            ? NODES.absent()
            : inherited.isObject()
                ? inherited
                : shape.keyword("default").isObject() && !shape.defaultValue().isMissingNode()
                    ? shape.keyword("default")
                    : NODES.absent();
    if (tree.parts.isEmpty() || shape.choices().isEmpty()) {
      return readAs(shape, shape, tree, beneath, start);
    }
    List<Object> key = List.of(shape, tree);
    JsonNode value = done.get(key);
    if (value == null) {
      value = readUnion(shape, tree, beneath, start);
      done.put(key, value);
    }
    return value;
  }

  /**
   * Reads a union. Dotted flags usually change parts of the object's default. If they select
   * another branch than the default's, the default is dropped, and the words are read again.
   */
  private JsonNode readUnion(SchemaShape shape, WordTree tree, JsonNode beneath, JsonNode start) {
    JsonNode value =
        BranchSettler.read(shape, branch -> readAs(branch, shape, tree, beneath, start));
    if (start.isObject()
        && !shape.choices().stream()
            .allMatch(choice ->
                choice.condition().isPresent() || keepsBranch(choice, start, value, tree))) {
      return readUnion(shape, tree, beneath, NODES.absent());
    }
    refuseBentWords(shape, tree, value);
    return value;
  }

  private static boolean keepsBranch(Choice union, JsonNode start, JsonNode value, WordTree tree) {
    SchemaShape branch = union.intendedFor(start).orElseGet(() -> union.pick(candidate -> start));
    return branch.equals(union.pick(candidate -> value))
        && tree.parts.keySet().stream()
            .allMatch(name ->
                branch.propertyNames().contains(name) || !union.propertyNames().contains(name));
  }

  /**
   * Refuses a word that is of the wrong type for its flag, such as "abc" for an integer. Validation
   * could miss it, because another branch of the union may not mention the property, and so accept
   * anything there.
   */
  private static void refuseBentWords(SchemaShape shape, WordTree tree, JsonNode value) {
    for (String name : value.isObject() ? tree.parts.keySet() : Set.<String>of()) {
      for (Choice union : shape.choices()) {
        SchemaShape declared = union.property(name);
        if (union.condition().isEmpty()
            && value.has(name)
            && !requireNonNull(tree.parts.get(name)).words.isEmpty()
            && !declared.allows(JsonType.of(value.get(name)))
            && Defaults.fits(shape, value)) {
          List<String> types =
              Stream.of(JsonType.values())
                  .filter(type ->
                      declared.allows(type)
                          && !(type == JsonType.INTEGER && declared.allows(JsonType.NUMBER)))
                  .map(type -> Wording.ofType(type.word()))
                  .toList();
          throw new UnreadableException("must be " + Wording.series(types, "or"))
              .under(List.of(name));
        }
      }
    }
  }

  private JsonNode readAs(
      SchemaShape shape, SchemaShape declared, WordTree tree, JsonNode beneath, JsonNode start) {
    JsonNode value = ownWords(shape, tree, beneath);
    // If the value is not the object or list that the flags below expect, keep it for validation to
    // refuse. A variable or config value must not replace it.
    boolean isOfAnotherKind =
        !value.isMissingNode()
            && (tree.hasWords()
                ? !value.isContainer() && !tree.words.isEmpty()
                : !(tree.isArray ? value.isArray() : value.isObject()));
    if (isOfAnotherKind || (tree.parts.isEmpty() && !tree.isContainer)) {
      return value;
    }
    return tree.isArray
        ? array(shape, tree, value)
        : object(shape, declared, tree, value, value.isMissingNode() ? start : NODES.absent());
  }

  private JsonNode ownWords(SchemaShape shape, WordTree tree, JsonNode beneath) {
    if (tree.words.isEmpty()) {
      if (!beneath.isMissingNode() || dropped.contains(tree)) {
        return beneath;
      }
      return tree.fallback != null
          ? WordReader.readVariable(shape, tree.fallback)
          : requireNonNullElse(tree.fallbackValue, beneath);
    }
    if (!takesWords) {
      return beneath;
    }
    if (shape.declares(JsonType.ARRAY)) {
      return WordReader.readList(shape, tree.words);
    }
    JsonNode value = beneath;
    for (String word : tree.words) {
      value = overlay(value, WordReader.read(shape, word));
    }
    return value;
  }

  /**
   * Builds an object from the words for its properties. "start" is the object's default, which the
   * flags modify if no JSON gave the object.
   */
  private JsonNode object(
      SchemaShape shape, SchemaShape declared, WordTree tree, JsonNode beneath, JsonNode start) {
    ObjectNode object = NODES.objectNode();
    if ((start.isObject() ? start.deepCopy() : beneath) instanceof ObjectNode properties) {
      object.setAll(properties);
    }
    boolean isGiven = tree.isContainer || beneath.isObject();
    for (Map.Entry<String, WordTree> part : tree.parts.entrySet()) {
      String name = part.getKey();
      JsonNode value =
          readPart(
              name,
              BranchSettler.property(shape, declared, name),
              part.getValue(),
              beneath.path(name),
              start.path(name));
      if (!value.isMissingNode()) {
        object.set(name, value);
        isGiven = true;
      }
    }
    for (String name :
        completesSwitches && shape.fillsDefaults() && !beneath.isObject()
            ? declared.required()
            : Set.<String>of()) {
      SchemaShape property = declared.property(name);
      if (!object.has(name)
          && property.isOnly(JsonType.BOOLEAN)
          && property.keyword("default").isMissingNode()) {
        object.put(name, false);
      }
    }
    return isGiven ? object : beneath;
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
      String step = Integer.toString(index);
      if (tree.isIndexed && index > array.size()) {
        throw new UnreadableException(
            "[" + index + "] is given, but [" + array.size() + "] is not");
      }
      JsonNode item =
          readPart(
              step,
              shape.item(index),
              requireNonNull(tree.parts.get(step)),
              array.path(index),
              NODES.absent());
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

  private JsonNode readPart(
      String step, SchemaShape shape, WordTree part, JsonNode beneath, JsonNode inherited) {
    try {
      return read(shape, part, beneath, inherited);
    } catch (UnreadableException e) {
      throw e.under(List.of(step));
    }
  }

  private static JsonNode standIn(SchemaShape shape) {
    JsonNode fallback = shape.defaultValue();
    return !fallback.isMissingNode()
        ? fallback
        : shape.isOnly(JsonType.ARRAY) ? NODES.arrayNode() : NODES.nullNode();
  }

  /** Objects merge, and anything else replaces. */
  static JsonNode overlay(JsonNode beneath, JsonNode above) {
    if (!beneath.isObject() || !above.isObject()) {
      return above;
    }
    ObjectNode merged = NODES.objectNode().setAll((ObjectNode) beneath);
    above.forEachEntry((name, value) -> merged.set(name, overlay(beneath.path(name), value)));
    return merged;
  }
}
