package dev.schemarun.schema.form;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The words given for one value and for each of its parts, before the schema has typed them. */
final class WordTree {
  final List<String> words = new ArrayList<>();
  final Map<String, WordTree> parts = new LinkedHashMap<>();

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

  WordTree at(List<String> path) {
    WordTree tree = this;
    for (String step : path) {
      WordTree part = tree.parts.get(step);
      if (part == null) {
        part = new WordTree();
        tree.parts.put(step, part);
      }
      tree = part;
    }
    return tree;
  }

  /** Whether any word was given here or below, fallbacks aside. */
  boolean hasWords() {
    for (WordTree part : parts.values()) {
      if (part.hasWords()) {
        return true;
      }
    }
    return !words.isEmpty();
  }

  static WordTree ofYaml(JsonNode yaml) {
    WordTree tree = new WordTree();
    tree.isContainer = yaml.isContainer();
    tree.isArray = yaml.isArray();
    tree.scalar = yaml.isContainer() ? NODES.absent() : yaml;
    yaml.forEachEntry((name, value) -> tree.parts.put(name, ofYaml(value)));
    for (int i = 0; yaml.isArray() && i < yaml.size(); i++) {
      tree.parts.put(Integer.toString(i), ofYaml(yaml.get(i)));
    }
    return tree;
  }
}
