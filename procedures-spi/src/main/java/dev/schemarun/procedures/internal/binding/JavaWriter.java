package dev.schemarun.procedures.internal.binding;

import dev.schemarun.procedures.JsonValue;
import dev.schemarun.procedures.Nullish;
import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.Shape;
import dev.schemarun.schema.internal.support.Json;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Future;
import java.util.stream.BaseStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.POJONode;

/**
 * Converts Java values to JSON trees. If there is an output schema, names and enum constants are
 * spelt as it spells them.
 */
public final class JavaWriter {
  private static final int LONG_RESULT = 256;

  private JavaWriter() {}

  /**
   * Converts a whole result. If that is one BigDecimal, it loses its trailing zeros; a BigDecimal
   * inside an object or list keeps them.
   *
   * @throws IllegalArgumentException for what JSON cannot hold, such as NaN, a cycle or a thread
   */
  public static JsonNode write(@Nullable Object value, @Nullable Shape shape) {
    return value instanceof BigDecimal number ? Json.number(number) : write(value, shape, 0);
  }

  /** Converts a value that is part of a larger one, so a BigDecimal keeps its trailing zeros. */
  public static JsonNode writeField(Object value) {
    return write(value, null, 1);
  }

  /** Whether it is null, or Kotlin's word for no result. */
  public static boolean isNothing(@Nullable Object value) {
    return value == null || value.getClass().getName().equals("kotlin.Unit");
  }

  private static JsonNode write(@Nullable Object value, @Nullable Shape shape, int depth) {
    if (depth > Json.MOST_NESTING) {
      throw new IllegalArgumentException(
          "a value is nested deeper than the limit of " + Json.MOST_NESTING + " levels");
    }
    if (value == null || isNothing(value)) {
      return Json.NODES.nullNode();
    }
    if (value instanceof JsonNode tree) {
      return isPlain(tree, depth) ? tree : tree(tree, depth);
    }
    if (value instanceof Boolean truth) {
      return Json.NODES.booleanNode(truth);
    }
    if (value instanceof Number number) {
      return number(number);
    }
    String text = Scalars.print(value);
    if (text != null) {
      JsonNode node = Json.NODES.stringNode(text);
      return shape == null || value instanceof CharSequence ? node : Spellings.fitted(node, shape);
    }
    if (value instanceof JsonValue generated) {
      return shape == null ? generated.toJson() : Spellings.fitted(generated.toJson(), shape);
    }
    if (value instanceof Map<?, ?> map) {
      return object(map.entrySet(), shape, depth);
    }
    if (value instanceof Collection<?> items) {
      return array(items.iterator(), shape, depth);
    }
    if (value instanceof Enum<?> constant
        && RecordLayout.of(constant.getDeclaringClass()).isPlain) {
      return Json.NODES.stringNode(constant(constant, shape));
    }
    if (value instanceof Record
        && !(value instanceof Nullish<?>)
        && RecordLayout.of(value.getClass()).isPlain) {
      return record(value, shape, depth);
    }
    return wrapper(value, shape, depth);
  }

  /**
   * Converts the rarer kinds of value: optionals, futures, streams, arrays, and whatever only
   * Jackson can write.
   */
  private static JsonNode wrapper(Object value, @Nullable Shape shape, int depth) {
    if (value instanceof Optional<?> optional) {
      return write(optional.orElse(null), shape, depth);
    }
    if (value instanceof Nullish<?> nullish) {
      return nullish.isAbsent() ? MissingNode.getInstance() : write(nullish.value(), shape, depth);
    }
    if (value instanceof OptionalInt n) {
      return write(n.isPresent() ? n.getAsInt() : null, shape, depth);
    }
    if (value instanceof OptionalLong n) {
      return write(n.isPresent() ? n.getAsLong() : null, shape, depth);
    }
    if (value instanceof OptionalDouble n) {
      return write(n.isPresent() ? n.getAsDouble() : null, shape, depth);
    }
    if (value instanceof Future<?> || value instanceof CompletionStage<?>) {
      return write(Futures.awaitUnchecked(value), shape, depth);
    }
    if (value instanceof BaseStream<?, ?> stream) {
      try (stream) {
        return array(stream.iterator(), shape, depth);
      }
    }
    if (value instanceof byte[] bytes && (shape == null || !shape.isOnly(JsonType.ARRAY))) {
      return Json.NODES.stringNode(Base64.getEncoder().encodeToString(bytes));
    }
    if (value.getClass().isArray() && !(value instanceof char[])) {
      return array(
          IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i)).iterator(),
          shape,
          depth);
    }
    return Spellings.fitted(respelt(JacksonBinding.write(value), shape), shape);
  }

  private static String constant(Enum<?> constant, @Nullable Shape shape) {
    String byText = JavaNames.spelling(constant.toString(), shape);
    return shape == null
            || shape.values().isEmpty()
            || shape.values().contains(Json.NODES.stringNode(byText))
        ? byText
        : JavaNames.spelling(constant.name(), shape);
  }

  private static JsonNode record(Object record, @Nullable Shape shape, int depth) {
    RecordLayout layout = RecordLayout.of(record.getClass());
    if (shape != null && shape.isArray() && !shape.isObject()) {
      return tuple(record, layout, shape, depth);
    }
    if (shape != null && !shape.allows(JsonType.OBJECT) && layout.components.size() == 1) {
      return write(
          layout.get(record, layout.components.keySet().iterator().next()), shape, depth + 1);
    }
    ObjectNode object = Json.NODES.objectNode();
    if (shape != null && record.getClass().getInterfaces().length > 0) {
      object.setAll(SealedTypes.tagsOf(record.getClass(), shape));
    }
    for (String component : layout.components.keySet()) {
      String name = JavaNames.property(component, layout.components.keySet(), shape);
      put(object, name, layout.get(record, component), shape, depth);
    }
    return object;
  }

  /**
   * Writes a record as a tuple. If its last component is a list, that list's items follow the
   * tuple's own. Absent items at the end are left out.
   */
  private static JsonNode tuple(Object record, RecordLayout layout, Shape shape, int depth) {
    List<@Nullable Object> items = new ArrayList<>();
    for (String component : layout.components.keySet()) {
      Object item = layout.get(record, component);
      if (item instanceof Collection<?> rest
          && items.size() >= shape.tupleLength()
          && items.size() == layout.components.size() - 1) {
        items.addAll(rest);
      } else {
        items.add(item);
      }
    }
    ArrayNode tuple = array(items.iterator(), shape, depth);
    while (!tuple.isEmpty()
        && tuple.get(tuple.size() - 1).isNull()
        && !shape.item(tuple.size() - 1).allows(JsonType.NULL)) {
      tuple.remove(tuple.size() - 1);
    }
    return tuple;
  }

  private static JsonNode object(
      Set<? extends Map.Entry<?, ?>> entries, @Nullable Shape shape, int depth) {
    ObjectNode object = Json.NODES.objectNode();
    for (Map.Entry<?, ?> entry : entries) {
      stopIfInterrupted(object);
      Object key = entry.getKey();
      String name =
          key instanceof Enum<?>
              ? JavaNames.property(key.toString(), List.of(), shape)
              : String.valueOf(key);
      if (object.has(name)) {
        throw new IllegalArgumentException(
            "a map has two keys that are both '" + name + "' in JSON");
      }
      put(object, name, entry.getValue(), shape, depth);
    }
    return object;
  }

  private static void put(
      ObjectNode object, String name, @Nullable Object value, @Nullable Shape holder, int depth) {
    Shape shape = holder == null ? null : holder.property(name);
    JsonNode json = write(value, shape, depth + 1);
    if (!isLeftOut(json, shape)) {
      object.set(name, json);
    }
  }

  private static boolean isLeftOut(JsonNode json, @Nullable Shape shape) {
    return json.isMissingNode() || (json.isNull() && shape != null && !shape.allows(JsonType.NULL));
  }

  private static ArrayNode array(Iterator<?> items, @Nullable Shape shape, int depth) {
    ArrayNode array = Json.NODES.arrayNode();
    while (items.hasNext()) {
      stopIfInterrupted(array);
      JsonNode item =
          write(items.next(), shape == null ? null : shape.item(array.size()), depth + 1);
      array.add(item.isMissingNode() ? Json.NODES.nullNode() : item);
    }
    return array;
  }

  /** A long result that nobody waits for would take memory from the calls that are still wanted. */
  private static void stopIfInterrupted(JsonNode growing) {
    if (growing.size() >= LONG_RESULT && Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the call was interrupted");
    }
  }

  /**
   * Jackson does not know the schema, so this renames its properties and enum constants as the
   * schema spells them, and drops the nulls that the schema forbids.
   */
  private static JsonNode respelt(JsonNode json, @Nullable Shape shape) {
    if (shape == null || !json.isContainer()) {
      return json.isString()
          ? Json.NODES.stringNode(JavaNames.spelling(json.asString(), shape))
          : json;
    }
    if (json.isArray()) {
      ArrayNode array = Json.NODES.arrayNode();
      json.forEach(item -> array.add(respelt(item, shape.item(array.size()))));
      return array;
    }
    ObjectNode object = Json.NODES.objectNode();
    json.forEachEntry((given, value) -> {
      String name = JavaNames.property(given, json.propertyNames(), shape);
      if (!isLeftOut(value, shape.property(name))) {
        object.set(name, respelt(value, shape.property(name)));
      }
    });
    return object;
  }

  /**
   * Whether the tree can be used as it is. A tree may hold a Java object, a double such as NaN, or
   * a cycle, and those need converting or refusing.
   */
  private static boolean isPlain(JsonNode tree, int depth) {
    if (!tree.isContainer()) {
      return !tree.isPojo() && !tree.isDouble() && !tree.isFloat();
    }
    for (JsonNode child : tree) {
      if (depth >= Json.MOST_NESTING || !isPlain(child, depth + 1)) {
        return false;
      }
    }
    return true;
  }

  private static JsonNode tree(JsonNode tree, int depth) {
    if (tree.isContainer()) {
      return tree.isObject()
          ? object(tree.properties(), null, depth)
          : array(tree.iterator(), null, depth);
    }
    return tree instanceof POJONode wrapped
        ? write(wrapped.getPojo(), null, depth)
        : number(tree.numberValue());
  }

  private static JsonNode number(Number number) {
    if (number instanceof Integer whole) {
      return Json.NODES.numberNode(whole.intValue());
    }
    if (number instanceof BigDecimal exact) {
      return exact.scale() > 0 ? Json.withScale(exact) : Json.number(exact);
    }
    if (!Json.isNumber(number.toString())) {
      throw new IllegalArgumentException(number + " is not a number that JSON can hold");
    }
    return Json.number(new BigDecimal(number.toString()));
  }
}
