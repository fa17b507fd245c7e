package dev.schemarun.cli.internal.render;

import dev.schemarun.schema.internal.json.JsonWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Present;
import org.snakeyaml.engine.v2.api.lowlevel.Serialize;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;
import tools.jackson.databind.JsonNode;

/** Writes YAML that means the same to readers of versions 1.1 and 1.2. */
final class Yaml {
  private static final DumpSettings SETTINGS = DumpSettings.builder().setSplitLines(false).build();

  /** Text that starts with a letter and is no version's word for a boolean or null. */
  private static final Pattern PLAIN =
      Pattern.compile(
          "(?!(?i:y|n|yes|no|on|off|true|false|null)$)\\p{L}[\\p{L}\\p{N} _./-]*(?<! )");

  private Yaml() {}

  static String of(JsonNode value) {
    return new Present(SETTINGS)
        .emitToString(new Serialize(SETTINGS).serializeOne(node(value)).iterator());
  }

  private static Node node(JsonNode value) {
    if (value.isObject()) {
      List<NodeTuple> entries = new ArrayList<>();
      value.forEachEntry((name, child) -> entries.add(new NodeTuple(string(name), node(child))));
      return new MappingNode(Tag.MAP, entries, FlowStyle.BLOCK);
    }
    if (value.isArray()) {
      return new SequenceNode(
          Tag.SEQ, value.valueStream().map(Yaml::node).toList(), FlowStyle.BLOCK);
    }
    if (value.isString()) {
      return string(value.asString());
    }
    String text = JsonWriter.compact(value);
    Tag number = text.contains(".") || text.contains("E") ? Tag.FLOAT : Tag.INT;
    Tag tag = value.isNumber() ? number : value.isBoolean() ? Tag.BOOL : Tag.NULL;
    return new ScalarNode(tag, text.replaceFirst("^(-?\\d)E", "$1.0E"), ScalarStyle.PLAIN);
  }

  private static Node string(String text) {
    return new ScalarNode(
        Tag.STR,
        text,
        PLAIN.matcher(text).matches() ? ScalarStyle.PLAIN : ScalarStyle.DOUBLE_QUOTED);
  }
}
