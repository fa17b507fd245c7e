package dev.schemarun.cli.internal.stage.output;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.stage.argv.OutputFlags;
import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.cli.internal.stage.input.CommandInput;
import dev.schemarun.cli.internal.stage.invoke.CommandCall;
import dev.schemarun.schema.CompiledSchema;
import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.Shape;
import dev.schemarun.schema.internal.support.Nearest;
import dev.schemarun.schema.internal.support.Wording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/** The fields that --output-fields chooses, in its order. Without the flag a result stays whole. */
public final class FieldSelection {
  private final List<String> names = new ArrayList<>();
  private final Set<String> unseen = new LinkedHashSet<>();
  private boolean hasSeenItems;

  private FieldSelection() {}

  /** Throws for a name that the output schema shows to be a mistake, before anything has run. */
  public static FieldSelection of(CommandInput input) {
    FieldSelection fields = new FieldSelection();
    for (String list : input.arguments().all(OutputFlags.FIELDS)) {
      for (String name : list.split(",", -1)) {
        if (name.isBlank()) {
          throw new IllegalArgumentException(
              "--output-fields: a name is empty; write them as id,user.login");
        }
        rowShapeOf(input).ifPresent(shape -> check(OutputFlags.FIELDS, shape, "", name.strip()));
        if (fields.unseen.add(name.strip())) {
          fields.names.add(name.strip());
        }
      }
    }
    return fields;
  }

  /**
   * What the schema says of the result, after --output-select, or, if that is a list or a stream,
   * of one item.
   */
  static Optional<Shape> rowShapeOf(CommandInput input) {
    Optional<CompiledSchema> schema =
        CommandCall.returnsInput(input)
            ? Optional.of(input.command().schema())
            : input
                .command()
                .mounted()
                .output()
                .filter(output -> !input.arguments().has(CommandCall.DRY_RUN));
    return schema
        .map(whole ->
            PartSelection.shapeAt(whole.shape(), input.arguments().get(OutputFlags.SELECT)))
        .map(shape -> shape.isArray() ? shape.item(0) : shape);
  }

  /** Empty if none were chosen. */
  List<String> names() {
    return names;
  }

  /**
   * A copy of the value with only the chosen fields, nested as they were. In a list, the fields are
   * chosen from each item.
   */
  public JsonNode from(JsonNode value) {
    return names.isEmpty() ? value : picked(noted(value), names);
  }

  /** One item as a row, with a cell under each chosen name. */
  JsonNode row(JsonNode item) {
    if (names.isEmpty() || !noted(item).isObject()) {
      return item;
    }
    ObjectNode row = JsonNodeFactory.instance.objectNode();
    for (String name : names) {
      JsonNode cell = at(item, name);
      row.set(name, cell.isMissingNode() ? row.nullNode() : cell);
    }
    return row;
  }

  /**
   * Warns of chosen fields that no item had. Without an output schema, that is the only way to
   * notice a misspelt name.
   */
  public void warnOfUnseen(Environment env) {
    if (hasSeenItems && !unseen.isEmpty()) {
      env.warn(
          "--output-fields: the result has no "
              + Wording.series(unseen.stream().map(Wording::quote).toList(), "or"));
    }
  }

  private JsonNode noted(JsonNode value) {
    hasSeenItems |= !value.isArray() || !value.isEmpty();
    unseen.removeIf(name -> !at(value, name).isMissingNode());
    return value;
  }

  private static JsonNode picked(JsonNode value, List<String> paths) {
    if (value instanceof ArrayNode list) {
      return list.arrayNode().addAll(list.valueStream().map(item -> picked(item, paths)).toList());
    }
    if (!(value instanceof ObjectNode object)) {
      return value;
    }
    Map<String, List<String>> below = new LinkedHashMap<>();
    for (String path : paths) {
      String key = firstKey(path, object::has);
      below.computeIfAbsent(key, _ -> new ArrayList<>()).add(rest(path, key));
    }
    ObjectNode kept = object.objectNode();
    below.forEach((key, rests) -> {
      if (object.has(key)) {
        kept.set(key, rests.contains("") ? object.get(key) : picked(object.get(key), rests));
      }
    });
    return kept;
  }

  /**
   * The value at a dotted path. If the path goes through a list, the result is a list of what each
   * item has there.
   */
  private static JsonNode at(JsonNode value, String path) {
    if (path.isEmpty() || value.isNull()) {
      return value;
    }
    if (value instanceof ArrayNode list) {
      List<JsonNode> parts =
          list.valueStream()
              .map(item -> at(item, path))
              .filter(part -> !part.isMissingNode())
              .toList();
      return parts.isEmpty() && !list.isEmpty()
          ? MissingNode.getInstance()
          : list.arrayNode().addAll(parts);
    }
    String key = firstKey(path, value::has);
    return value.has(key) ? at(value.get(key), rest(path, key)) : MissingNode.getInstance();
  }

  static void check(RunnerFlag flag, Shape shape, String before, String path) {
    Shape holder = shape.isArray() ? shape.item(0) : shape;
    String key = firstKey(path, holder.propertyNames()::contains);
    if (holder.propertyNames().contains(key)) {
      if (!rest(path, key).isEmpty()) {
        check(flag, holder.property(key), before + key + ".", rest(path, key));
      }
    } else if (!holder.allows(JsonType.OBJECT)
        || Stream.of(JsonType.values()).noneMatch(holder.property(key)::allows)
        || (!holder.isMap() && Nearest.almostSurely(key, holder.propertyNames()).isPresent())) {
      throw new IllegalArgumentException(
          flag.spelling()
              + ": the result has no "
              + Wording.quote(before + key)
              + Nearest.hint(key, holder.propertyNames()));
    }
  }

  /**
   * The first key of a dotted path. The longest start that is a key wins, so "a.b" is the key "a.b"
   * if there is one, and "a" otherwise.
   */
  static String firstKey(String path, Predicate<String> isKey) {
    String key = path;
    while (!isKey.test(key) && key.lastIndexOf('.') > 0) {
      key = key.substring(0, key.lastIndexOf('.'));
    }
    return key;
  }

  static String rest(String path, String key) {
    return path.substring(Math.min(path.length(), key.length() + 1));
  }
}
