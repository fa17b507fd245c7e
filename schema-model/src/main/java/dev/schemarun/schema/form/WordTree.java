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

  /** Whether it is an object or array even when it has no parts. */
  boolean isContainer;

  /** Whether the parts are all the items there are, rather than changes to the ones beneath. */
  boolean replaces;

  /** A word that counts only if nothing else gives a value. */
  @Nullable String fallback;

  /** A value that counts only if not even the fallback word gives one. */
  @Nullable JsonNode fallbackValue;

  /** Whether null was given for it. Words that are given after that win. */
  boolean isNull;

  /** Whether its items were given by index, and so may leave no gap. */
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

  /** Puts null in the place of the words that it and its parts have had so far. */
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
