package dev.schemarun.schema;

import dev.schemarun.schema.internal.json.LeftOutValue;
import dev.schemarun.schema.internal.support.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/**
 * Finds text that YAML has cut at a comma. In {description: Write here, not there}, the words after
 * the comma are a key without a value, which JSON Schema allows as an unknown keyword.
 */
final class CutText {
  private CutText() {}

  static List<String> in(JsonNode schema, List<String> keywords) {
    List<String> found = new ArrayList<>();
    boolean followsText = false;
    for (Map.Entry<String, JsonNode> entry : schema.properties()) {
      String key = entry.getKey();
      boolean isCut =
          entry.getValue().isNull()
              && !keywords.contains(key)
              && !key.startsWith("x-")
              && (followsText || key.contains(" "));
      if (isCut) {
        found.add(
            "the key "
                + Wording.quote(key)
                + (entry.getValue() instanceof LeftOutValue value ? " on line " + value.line() : "")
                + " has no value; a comma ends text within YAML's { }, so put that text in quotes");
      }
      followsText = isCut || entry.getValue().isString();
    }
    return found;
  }
}
