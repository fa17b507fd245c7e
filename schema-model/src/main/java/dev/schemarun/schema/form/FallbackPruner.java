package dev.schemarun.schema.form;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import dev.schemarun.schema.internal.shape.SchemaShape;
import dev.schemarun.schema.internal.validation.Violation;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/**
 * Drops the values from variables and config files that a typed flag excludes, such as a token in a
 * variable when --anonymous is given. If two such values exclude each other, both stay, and
 * validation refuses them.
 */
final class FallbackPruner {
  private static final Set<String> EXCLUDING =
      Set.of(Violation.CONFLICT, Violation.UNWANTED, "not", "oneOf", "false");

  private FallbackPruner() {}

  /**
   * The nodes whose fallback values must be dropped. It starts with all of them dropped, and
   * restores each in turn unless that adds a conflict with the typed words.
   */
  static Set<WordTree> excluded(SchemaShape shape, WordTree root, JsonNode whole) {
    List<WordTree> all = root.withFallbacks();
    Set<WordTree> dropped = new HashSet<>(all);
    for (WordTree tree : all) {
      long withWords = -exclusions(shape, root, whole, true, dropped);
      long alone = -exclusions(shape, root, NODES.absent(), false, dropped);
      dropped.remove(tree);
      withWords += exclusions(shape, root, whole, true, dropped);
      alone += exclusions(shape, root, NODES.absent(), false, dropped);
      if (withWords > Math.max(0, alone)) {
        dropped.add(tree);
      }
    }
    return dropped;
  }

  private static long exclusions(
      SchemaShape shape, WordTree root, JsonNode whole, boolean takesWords, Set<WordTree> dropped) {
    JsonNode value = new WordTreeReader(false, takesWords, dropped).read(shape, root, whole);
    return value.isMissingNode()
        ? 0
        : shape.violations(value).stream()
            .filter(violation -> EXCLUDING.contains(violation.keyword()))
            .count();
  }
}
