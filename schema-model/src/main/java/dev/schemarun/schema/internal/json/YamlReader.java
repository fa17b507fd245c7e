package dev.schemarun.schema.internal.json;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import dev.schemarun.schema.UnreadableException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads one YAML document into a tree whose unquoted scalars are {@link PlainScalar}s. */
final class YamlReader {
  private static final String CORE_TAG = "tag:yaml.org,2002:";
  private static final Set<String> KNOWN_TAGS =
      Set.of("str", "int", "float", "bool", "null", "map", "seq");

  private final Iterator<Event> events;
  private final Map<String, JsonNode> anchors = new HashMap<>();
  private final KeyPool keys = new KeyPool();
  private int values;
  private long characters;

  private YamlReader(Iterator<Event> events) {
    this.events = events;
  }

  static JsonNode read(String text) {
    if (text.isEmpty()) {
      throw new UnreadableException("expected JSON or YAML, but there is nothing");
    }
    try {
      return parse(text);
    } catch (MarkedYamlEngineException e) {
      throw at(e.getProblemMark(), "not valid YAML: " + e.getProblem() + advice(e));
    } catch (YamlEngineException | IllegalArgumentException e) {
      throw forbiddenCharacterIn(text);
    }
  }

  private static JsonNode parse(String text) {
    try {
      return new YamlReader(eventsOf(text)).document();
    } catch (MarkedYamlEngineException e) {
      if (!EmptyBlockScalars.mayHaveCaused(e)) {
        throw e;
      }
      return new YamlReader(eventsOf(EmptyBlockScalars.withoutSpaces(text, YamlReader::eventsOf)))
          .document();
    }
  }

  private static Iterator<Event> eventsOf(String text) {
    // The scanner copies what it holds at each refill, which is quadratic in a long scalar.
    LoadSettings settings =
        LoadSettings.builder()
            .setCodePointLimit(Limits.BYTES)
            .setBufferSize(Math.max(1024, text.length() / 16))
            .build();
    return new ParserImpl(settings, new StreamReader(settings, text));
  }

  /** Empty documents are skipped, so that comments alone give a missing node. */
  private JsonNode document() {
    JsonNode value = NODES.absent();
    for (Event event = events.next();
        event.getEventId() != Event.ID.StreamEnd;
        event = events.next()) {
      boolean isEmpty =
          event instanceof ScalarEvent scalar
              && scalar.isPlain()
              && scalar.getValue().isEmpty()
              && scalar.getTag().isEmpty();
      if (event instanceof NodeEvent && !isEmpty) {
        if (!value.isMissingNode()) {
          throw at(event.getStartMark(), "a second YAML document follows the first");
        }
        value = value(event, 0);
      }
    }
    return value;
  }

  /**
   * Adds a hint to the parser's message. The parser refuses a few forms of valid YAML, and does not
   * say how to write them instead.
   */
  private static String advice(MarkedYamlEngineException e) {
    String context = String.valueOf(e.getContext());
    if (context.contains("anchor") || context.contains("alias")) {
      return "; name an anchor with letters, digits, '-' and '_' alone";
    }
    return context.contains("flow")
        ? "; within [ ] or { }, put quotes around text such as '::1' or '*'"
        : "";
  }

  private JsonNode value(Event event, int depth) {
    if (event instanceof AliasEvent alias) {
      JsonNode anchored = anchors.get(alias.getAlias().getValue());
      if (anchored == null) {
        throw at(event.getStartMark(), "this alias has no finished anchor before it");
      }
      countAll(anchored, depth, event);
      return anchored;
    }
    JsonNode value;
    if (event instanceof ScalarEvent scalar) {
      value = scalar(scalar);
      count(value, depth, event);
    } else {
      checkTag(((CollectionStartEvent) event).getTag(), event);
      count(NODES.arrayNode(), depth, event);
      value =
          event.getEventId() == Event.ID.MappingStart ? mapping(depth + 1) : sequence(depth + 1);
    }
    ((NodeEvent) event).getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), value));
    return value;
  }

  private static JsonNode scalar(ScalarEvent event) {
    checkTag(event.getTag(), event);
    boolean isText = event.getTag().map(tag -> tag.endsWith(":str")).orElse(!event.isPlain());
    return isText
        ? NODES.stringNode(event.getValue())
        : new PlainScalar(
            event.getValue(),
            event.getStartMark().isEmpty() ? 0 : event.getStartMark().get().getLine() + 1);
  }

  private JsonNode sequence(int depth) {
    ArrayNode array = NODES.arrayNode();
    for (Event e = events.next(); e.getEventId() != Event.ID.SequenceEnd; e = events.next()) {
      array.add(value(e, depth));
    }
    return array;
  }

  private JsonNode mapping(int depth) {
    ObjectNode object = NODES.objectNode();
    List<JsonNode> merged = new ArrayList<>();
    for (Event e = events.next(); e.getEventId() != Event.ID.MappingEnd; e = events.next()) {
      JsonNode key = value(e, depth);
      if (!key.isString()) {
        throw at(e.getStartMark(), "a key must be text");
      }
      JsonNode value = value(events.next(), depth);
      if (key instanceof PlainScalar && key.asString().equals("<<")) {
        for (JsonNode source : value.isArray() ? value : List.of(value)) {
          if (!source.isObject()) {
            throw at(e.getStartMark(), "'<<' merges only mappings");
          }
          merged.add(source);
        }
      } else if (object.replace(keys.shared(key.asString()), value) != null) {
        throw at(e.getStartMark(), "the key '" + key.asString() + "' is repeated");
      }
    }
    merged.forEach(source -> source.forEachEntry(object::putIfAbsent));
    return object;
  }

  /** An alias counts as all that it stands for, so a small file cannot unfold into a huge one. */
  private void countAll(JsonNode value, int depth, Event event) {
    count(value, depth, event);
    value.forEach(child -> countAll(child, depth + 1, event));
  }

  private void count(JsonNode value, int depth, Event event) {
    characters += value.isString() ? value.asString().length() : 0;
    if (characters > Limits.BYTES) {
      throw at(event.getStartMark(), Limits.tooLarge().reason());
    }
    if (++values > Limits.VALUES) {
      throw at(event.getStartMark(), Limits.tooManyValues().reason());
    }
    if (value.isContainer() && depth >= Limits.NESTING) {
      throw at(event.getStartMark(), Limits.tooDeep().reason());
    }
  }

  private static UnreadableException forbiddenCharacterIn(String text) {
    int at = 0;
    while (at < text.length() && StreamReader.isPrintable(text.codePointAt(at))) {
      at = text.offsetByCodePoints(at, 1);
    }
    return new UnreadableException(
        "not valid YAML: it holds a character that YAML forbids",
        at == text.length() ? 0 : text.substring(0, at).chars().filter(c -> c == '\n').count() + 1,
        at - text.lastIndexOf('\n', at));
  }

  private static void checkTag(Optional<String> tag, Event event) {
    if (tag.isPresent() && !KNOWN_TAGS.contains(tag.get().replace(CORE_TAG, ""))) {
      throw at(
          event.getStartMark(),
          "JSON has nothing like this YAML tag; quote text that starts with '!'");
    }
  }

  private static UnreadableException at(Optional<Mark> mark, String reason) {
    return mark.map(m -> new UnreadableException(reason, m.getLine() + 1L, m.getColumn() + 1))
        .orElseGet(() -> new UnreadableException(reason));
  }
}
