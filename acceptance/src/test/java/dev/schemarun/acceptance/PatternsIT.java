package dev.schemarun.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.schemarun.schema.CompiledSchema;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.internal.support.Json;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.JsonNode;

class PatternsIT {
  @RegisterExtension final Sandbox box = new Sandbox();

  @Test
  @Tag("tools")
  void randomPatternsGetNodesVerdicts() {
    List<String> lines =
        box.sh("node '" + Sandbox.NODE_TESTS + "/patterns.js' 1 5000").output().lines().toList();
    assertEquals(5000, lines.size());
    for (String line : lines) {
      JsonNode sample = Json.read(line);
      CompiledSchema schema =
          Schema.of(Json.NODES.objectNode().set("pattern", sample.get("source"))).compile();
      assertEquals(
          sample.get("verdicts").valueStream().map(JsonNode::booleanValue).toList(),
          sample.get("texts").valueStream().map(text -> schema.validate(text).isEmpty()).toList(),
          line);
    }
  }
}
