package dev.schemarun.schema.internal.document;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/**
 * Finds the definitions of a document that an earlier document has already brought, so that they
 * are named once.
 */
final class DefinitionMatcher {
  private final String prefix;
  private final JsonNode byName;
  private final Map<String, String> stems;
  private final Set<String> fresh;
  private final Map<String, String> twins = new HashMap<>();

  /**
   * "stems" maps each definition's unique name, such as Order2, to the name that its author gave
   * it, such as Order. "fresh" holds the names that the latest document has added.
   */
  private DefinitionMatcher(
      String prefix, JsonNode byName, Map<String, String> stems, Set<String> fresh) {
    this.prefix = prefix;
    this.byName = byName;
    this.stems = stems;
    this.fresh = fresh;
  }

  /**
   * Maps each newly added definition to an earlier one that its author named the same and that
   * means the same, if there is one.
   */
  static Map<String, String> match(
      String prefix, JsonNode byName, Map<String, String> stems, Set<String> fresh) {
    DefinitionMatcher matcher = new DefinitionMatcher(prefix, byName, stems, fresh);
    for (String name : fresh) {
      String stem = requireNonNull(stems.get(name));
      for (int i = 1; !matcher.twins.containsKey(name) && !fresh.contains(numbered(stem, i)); i++) {
        Map<String, String> assumed = new HashMap<>();
        if (matcher.areTwins(name, numbered(stem, i), assumed)) {
          matcher.twins.putAll(assumed);
        }
      }
    }
    return matcher.twins;
  }

  static String numbered(String stem, int number) {
    return number == 1 ? stem : stem + number;
  }

  /** A definition may refer to itself, so a pair is assumed to match while it is compared. */
  private boolean areTwins(String name, String earlier, Map<String, String> assumed) {
    String known = twins.getOrDefault(name, assumed.get(name));
    if (known != null || !fresh.contains(name)) {
      return earlier.equals(known == null ? name : known);
    }
    assumed.put(name, earlier);
    return Objects.equals(stems.get(name), stems.get(earlier))
        && areAlike(byName.path(name), byName.path(earlier), assumed);
  }

  private boolean areAlike(JsonNode one, JsonNode other, Map<String, String> assumed) {
    if (isReference(one) && isReference(other)) {
      return areTwins(
          one.asString().substring(prefix.length()),
          other.asString().substring(prefix.length()),
          assumed);
    }
    if (!one.isContainer()
        || one.getNodeType() != other.getNodeType()
        || one.size() != other.size()) {
      return one.equals(other);
    }
    return one.isArray()
        ? IntStream.range(0, one.size()).allMatch(i -> areAlike(one.get(i), other.get(i), assumed))
        : one.propertyStream()
            .allMatch(entry -> areAlike(entry.getValue(), other.path(entry.getKey()), assumed));
  }

  private boolean isReference(JsonNode value) {
    return value.isString() && value.asString().startsWith(prefix);
  }
}
