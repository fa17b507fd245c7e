package dev.schemarun.schema.form;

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

  /**
   * Whether this value must exist, as an empty object or array, even if no word is given for it.
   */
  boolean isContainer;

  /**
   * Whether these items replace a list from the JSON input. If not, they change its items by index.
   */
  boolean replaces;

  /** An environment variable's word, which is used only if no flag or JSON input gives a value. */
  @Nullable String fallback;

  /** A config file's value, which is used only if there is no variable either. */
  @Nullable JsonNode fallbackValue;

  /** Whether null was given for it. Words that are given after that win. */
  boolean isNull;

  /** Whether its items were given by index, as in --port[0]. The indexes must then have no gaps. */
  boolean isIndexed;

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

  /** This tree and those below it that have a fallback. */
  List<WordTree> withFallbacks() {
    List<WordTree> found =
        new ArrayList<>(fallback == null && fallbackValue == null ? List.of() : List.of(this));
    for (WordTree part : parts.values()) {
      found.addAll(part.withFallbacks());
    }
    return found;
  }

  /** Makes the value null, and drops the words that it and its parts have had so far. */
  void setNull() {
    forgetWords();
    isNull = true;
  }

  private void forgetWords() {
    words.clear();
    isNull = false;
    parts.values().forEach(WordTree::forgetWords);
  }

  /** Whether any word or null was given here or below, fallbacks aside. */
  boolean hasWords() {
    return isNull || hasOtherThanNull();
  }

  boolean hasOtherThanNull() {
    for (WordTree part : parts.values()) {
      if (part.hasWords()) {
        return true;
      }
    }
    return !words.isEmpty();
  }
}
