package dev.schemarun.schema.internal.model;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** What was said about one value before any of it is read: words, and the same for its parts. */
final class Given {
  final List<String> words = new ArrayList<>();
  final Map<String, Given> parts = new LinkedHashMap<>();

  /** Whether the parts are items, keyed by index, rather than properties. */
  boolean isArray;

  /** Whether it is an object or array even when it has no parts. */
  boolean isContainer;

  /** Whether the parts are all the items there are, rather than changes to the ones beneath. */
  boolean replaces;

  /** A word that counts only if nothing else gives a value. */
  @Nullable String fallback;

  /** A scalar from a YAML document. */
  JsonNode scalar = NODES.absent();

  Given at(List<String> path) {
    Given given = this;
    for (String step : path) {
      Given part = given.parts.get(step);
      if (part == null) {
        part = new Given();
        given.parts.put(step, part);
      }
      given = part;
    }
    return given;
  }

  /** Whether any word was given here or below, fallbacks aside. */
  boolean hasWords() {
    for (Given part : parts.values()) {
      if (part.hasWords()) {
        return true;
      }
    }
    return !words.isEmpty();
  }

  static Given ofYaml(JsonNode tree) {
    Given given = new Given();
    given.isContainer = tree.isContainer();
    given.isArray = tree.isArray();
    given.scalar = tree.isContainer() ? NODES.absent() : tree;
    tree.forEachEntry((name, value) -> given.parts.put(name, ofYaml(value)));
    for (int i = 0; tree.isArray() && i < tree.size(); i++) {
      given.parts.put(Integer.toString(i), ofYaml(tree.get(i)));
    }
    return given;
  }
}
