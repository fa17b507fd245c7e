package dev.schemarun.cli.internal.stage.input;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.schema.Shape;
import dev.schemarun.schema.internal.support.Nearest;
import dev.schemarun.schema.internal.support.Wording;
import java.util.Map;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.NullNode;

/**
 * Warns of keys that an open object allows, but that are most likely a property misspelt, such as
 * titel for title.
 */
final class NearKeys {
  private static final int MOST_WARNINGS = 10;

  private NearKeys() {}

  /** The set holds the keys that have been warned of, so that a batch warns only once of each. */
  static void warnOf(Shape shape, JsonNode value, Set<String> warned, Environment env) {
    if (!value.isContainer() || shape.hasSecretIn(NullNode.getInstance())) {
      return;
    }
    for (int i = 0; value.isArray() && i < value.size(); i++) {
      if (value.get(i).isContainer()) {
        warnOf(shape.item(i), value.get(i), warned, env);
      }
    }
    for (Map.Entry<String, JsonNode> entry : value.properties()) {
      String key = entry.getKey();
      if (!shape.propertyNames().contains(key)
          && shape.annotation("patternProperties").isMissingNode()
          && shape.annotation("additionalProperties").isEmpty()) {
        Nearest.misspelt(key, shape.propertyNames())
            .filter(meant -> !value.has(meant) && warned.size() < MOST_WARNINGS && warned.add(key))
            .ifPresent(meant ->
                env.warn(
                    "the input has the key "
                        + Wording.quote(key)
                        + ", which is no property; did you mean "
                        + Wording.quote(meant)
                        + "?"));
      }
      if (entry.getValue().isContainer()) {
        warnOf(shape.property(key), entry.getValue(), warned, env);
      }
    }
  }
}
