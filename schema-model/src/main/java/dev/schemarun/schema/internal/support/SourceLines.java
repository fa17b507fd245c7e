package dev.schemarun.schema.internal.support;

import dev.schemarun.schema.internal.json.Pointers;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.composer.Composer;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** Finds the line that a message about a part of a JSON or YAML file is about. */
public final class SourceLines {
  private SourceLines() {}

  /**
   * The line of the value at the JSON Pointer, or of the key within it that the message mentions.
   * It is empty if the text cannot be read.
   */
  public static OptionalInt of(String text, String pointer, String message) {
    Node node;
    try {
      // JSON is YAML, but for the tabs that may indent it.
      LoadSettings settings = LoadSettings.builder().setCodePointLimit(Json.MOST_BYTES).build();
      node =
          new Composer(
                  settings,
                  new ParserImpl(settings, new StreamReader(settings, text.replace('\t', ' '))))
              .getSingleNode()
              .orElseThrow();
    } catch (YamlEngineException | NoSuchElementException e) {
      return OptionalInt.empty();
    }
    NodeTuple found = new NodeTuple(node, node);
    for (String step : Pointers.pathOf(pointer)) {
      NodeTuple next = childrenOf(found).get(step);
      if (next == null) {
        break;
      }
      found = next;
    }
    Set<String> used = new HashSet<>();
    for (Optional<NodeTuple> deeper = mentioned(found, message, used);
        deeper.isPresent();
        deeper = mentioned(found, message, used)) {
      found = deeper.get();
    }
    return found.getKeyNode().getStartMark().stream()
        .mapToInt(mark -> mark.getLine() + 1)
        .findFirst();
  }

  /**
   * The key whose name comes first in the message. A property's name counts too, although it stands
   * a level deeper.
   */
  private static Optional<NodeTuple> mentioned(NodeTuple holder, String message, Set<String> used) {
    Map<String, NodeTuple> keys = childrenOf(holder);
    if (keys.containsKey("properties") && message.startsWith("'")) {
      keys = childrenOf(keys.get("properties"));
    }
    Map<String, NodeTuple> candidates = keys;
    return Pattern.compile("'([^']+)'|[\\w$-]+")
        .matcher(message)
        .results()
        .map(word -> word.group(1) != null ? word.group(1) : word.group())
        .filter(word -> candidates.containsKey(word) && used.add(word))
        .findFirst()
        .map(candidates::get);
  }

  private static Map<String, NodeTuple> childrenOf(NodeTuple holder) {
    Map<String, NodeTuple> children = new HashMap<>();
    if (holder.getValueNode() instanceof MappingNode mapping) {
      for (NodeTuple entry : mapping.getValue()) {
        if (entry.getKeyNode() instanceof ScalarNode key) {
          children.put(key.getValue(), entry);
        }
      }
    } else if (holder.getValueNode() instanceof SequenceNode list) {
      list.getValue()
          .forEach(
              item -> children.put(Integer.toString(children.size()), new NodeTuple(item, item)));
    }
    return children;
  }
}
