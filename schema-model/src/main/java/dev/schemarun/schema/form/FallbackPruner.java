package dev.schemarun.schema.form;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import dev.schemarun.schema.internal.shape.SchemaShape;
import dev.schemarun.schema.internal.validation.Violation;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/**
 * Drops the fallbacks that words exclude, such as a token in a variable beside --anonymous.
 * Fallbacks that exclude each other stay, to be refused.
 */
final class FallbackPruner {
  private static final Set<String> EXCLUDING =
      Set.of(Violation.CONFLICT, Violation.UNWANTED, "not", "oneOf", "false");

  private FallbackPruner() {}

  /**
   * The trees whose fallbacks must not count. Each is taken back in turn, unless it brings an
   * exclusion that it would not bring without the words.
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
