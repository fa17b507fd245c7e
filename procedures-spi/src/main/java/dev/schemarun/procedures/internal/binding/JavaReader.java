package dev.schemarun.procedures.internal.binding;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.schemarun.procedures.JsonValue;
import dev.schemarun.procedures.Nullish;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.Shape;
import dev.schemarun.schema.internal.support.Json;
import java.lang.reflect.Array;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** Reads valid JSON as a Java type. A value arrives whole, or reading fails and says why. */
public final class JavaReader {
  private final Root<?> root;
  private final JsonNode whole;
  private final List<String> path = new ArrayList<>();

  /**
   * A handler's input type, with its schema. The schema is compiled only if a value alone is
   * ambiguous, as between the branches of a union.
   */
  public static final class Root<T> {
    private final Class<T> type;
    private final @Nullable Schema schema;
    private volatile @Nullable Shape shape;

    public Root(Class<T> type, @Nullable Schema schema) {
      this.type = type;
      this.schema = schema;
    }

    /**
     * Reads the input. It returns null for JSON's null, which is only possible if the author's
     * schema allows null.
     */
    @SuppressWarnings({"unchecked", "NullAway"})
    public T read(JsonNode json) {
      return (T) new JavaReader(this, json).read(json, ResolvedType.of(type));
    }

    private Shape shape() {
      Shape result = shape;
      if (result == null) {
        result = requireNonNullElse(schema, Schema.of("{}")).compile().shape();
        shape = result;
      }
      return result;
    }
  }

  private JavaReader(Root<?> root, JsonNode whole) {
    this.root = root;
    this.whole = whole;
  }

  /** Never gives null, and never reads one kind of scalar as another. */
  public static <T> T readStrictly(JsonNode json, Root<T> root) {
    Class<T> type = root.type;
    JsonType kind = Scalars.kindOf(type);
    if (kind == null
        ? json.isNull() && !type.isInstance(json)
        : kind != (json.isNumber() ? JsonType.NUMBER : JsonType.of(json))) {
      throw Misfit.at(List.of(), "is not of a type that this procedure can take");
    }
    return root.read(json);
  }

  /** Reads one value as the type. A missing node stands for an absent property. */
  private @Nullable Object read(JsonNode json, ResolvedType type) {
    Class<?> raw = type.raw();
    if (JsonNode.class.isAssignableFrom(raw) && raw.isInstance(json) && !json.isMissingNode()) {
      return json;
    }
    if (type.isOptional()) {
      Optional<?> value =
          Optional.ofNullable(
              json.isNull() || json.isMissingNode() ? null : read(json, type.argument(0)));
      return raw == Optional.class ? value : new Nullish<>(json.isMissingNode(), value);
    }
    if (raw.getName().startsWith("java.util.Optional")) {
      return optionalNumber(json, raw);
    }
    if (json.isNull() && raw.isPrimitive()) {
      throw Misfit.at(path, "cannot be null for this procedure");
    }
    if (json.isNull() || json.isMissingNode()) {
      return raw.isPrimitive() ? Array.get(Array.newInstance(raw, 1), 0) : null;
    }
    JsonType kind = Scalars.kindOf(raw);
    if (kind != null) {
      return scalar(json, raw, kind);
    }
    if (raw == Object.class || (raw == Number.class && json.isNumber())) {
      return untyped(json);
    }
    if (type.isList() && json.isArray()) {
      return list(json, 0, type);
    }
    if (type.isMap() && json.isObject()) {
      return map(json, type);
    }
    if (raw == byte[].class && json.isString()) {
      return bytes(json.asString());
    }
    Object generated = JsonValue.class.isAssignableFrom(raw) ? generated(json, raw) : null;
    if (generated != null) {
      return generated;
    }
    if (!RecordLayout.of(raw).isPlain
        || (raw.isSealed() && !raw.isEnum() && !Modifier.isAbstract(raw.getModifiers()))) {
      return JacksonBinding.read(json, type, path);
    }
    return raw.isEnum()
        ? constant(json, raw)
        : raw.isRecord() ? record(json, type) : member(json, raw);
  }

  private @Nullable Object readAt(String step, JsonNode json, ResolvedType type) {
    path.add(step);
    Object value = read(json, type);
    path.removeLast();
    return value;
  }

  /**
   * Reads a scalar. A schema may allow both strings and numbers, so "5" can fill an int, and 5 can
   * fill a String.
   */
  private @Nullable Object scalar(JsonNode json, Class<?> type, JsonType kind) {
    if (json.isContainer()) {
      throw wrongKind(json, type);
    }
    String text = kind == JsonType.NUMBER && json.isNumber() ? "" : Json.bare(json);
    if (kind == JsonType.NUMBER
        && (json.isNumber()
            || (text.length() < 100
                && Json.isNumber(text)
                && !text.toLowerCase(Locale.ROOT).contains("e")))) {
      Number number =
          Scalars.number(json.isNumber() ? json.decimalValue() : new BigDecimal(text), type);
      if (number == null) {
        throw Misfit.ofNumber(path);
      }
      return number;
    }
    if (kind == JsonType.BOOLEAN && (text.equals("true") || text.equals("false"))) {
      return Boolean.valueOf(text);
    }
    if (kind != JsonType.STRING || (!json.isString() && type.getName().startsWith("java.time."))) {
      return JacksonBinding.read(json, ResolvedType.of(type), path);
    }
    Object value = Scalars.text(text, type);
    if (value == null) {
      throw Misfit.ofText(path, type);
    }
    return value;
  }

  private Object optionalNumber(JsonNode json, Class<?> type) {
    if (type == OptionalInt.class) {
      return read(json, ResolvedType.of(Integer.class)) instanceof Integer n
          ? OptionalInt.of(n)
          : OptionalInt.empty();
    }
    if (type == OptionalLong.class) {
      return read(json, ResolvedType.of(Long.class)) instanceof Long n
          ? OptionalLong.of(n)
          : OptionalLong.empty();
    }
    return read(json, ResolvedType.of(Double.class)) instanceof Double n
        ? OptionalDouble.of(n)
        : OptionalDouble.empty();
  }

  private @Nullable Object untyped(JsonNode json) {
    if (json.isContainer()) {
      return read(json, new ResolvedType(json.isArray() ? List.class : Map.class, List.of()));
    }
    if (!json.isNumber()) {
      return json.isBoolean() ? json.booleanValue() : json.asString();
    }
    return JsonType.of(json) == JsonType.INTEGER
        ? Json.number(json.decimalValue().setScale(0)).numberValue()
        : json.decimalValue();
  }

  /**
   * Reads the items from the start index on. That is past 0 when a record's last component takes
   * the rest of a tuple.
   */
  private @Nullable Object list(JsonNode json, int start, ResolvedType type) {
    Class<?> raw = type.raw();
    List<@Nullable Object> items = new ArrayList<>();
    for (int i = start; i < json.size(); i++) {
      items.add(readAt(Integer.toString(i), json.get(i), type.argument(0)));
    }
    if (raw.isArray()) {
      Object array = Array.newInstance(raw.getComponentType(), items.size());
      for (int i = 0; i < items.size(); i++) {
        Array.set(array, i, items.get(i));
      }
      return array;
    }
    Collection<?> collection = collect(items, raw);
    return collection != null
        ? collection
        : JacksonBinding.read(
            Json.NODES.arrayNode().addAll(json.valueStream().skip(start).toList()), type, path);
  }

  @SuppressWarnings("JdkObsolete") // LinkedList is what fills a Queue or a Deque.
  private static @Nullable Collection<?> collect(List<@Nullable Object> items, Class<?> type) {
    if (type.isInstance(items)) {
      return items;
    }
    if (type.isAssignableFrom(LinkedHashSet.class)) {
      return new LinkedHashSet<>(items);
    }
    if (type.isAssignableFrom(TreeSet.class)) {
      return new TreeSet<>(items);
    }
    return type.isAssignableFrom(LinkedList.class) ? new LinkedList<>(items) : null;
  }

  private @Nullable Object map(JsonNode json, ResolvedType type) {
    Map<@Nullable Object, @Nullable Object> map =
        type.raw().isAssignableFrom(LinkedHashMap.class)
            ? new LinkedHashMap<>()
            : type.raw().isAssignableFrom(TreeMap.class) ? new TreeMap<>() : null;
    if (map == null) {
      return JacksonBinding.read(json, type, path);
    }
    for (Map.Entry<String, JsonNode> entry : json.properties()) {
      String name = entry.getKey();
      Object key = readAt(name, Json.NODES.stringNode(name), type.argument(0));
      if (map.containsKey(key)) {
        throw Misfit.at(path, "has two keys that are one key to this procedure");
      }
      map.put(key, readAt(name, entry.getValue(), type.argument(1)));
    }
    return map;
  }

  private byte[] bytes(String base64) {
    try {
      return Base64.getDecoder().decode(base64.replaceAll("\\s", ""));
    } catch (IllegalArgumentException e) {
      throw Misfit.at(path, "must be base64");
    }
  }

  private @Nullable Object generated(JsonNode json, Class<?> type) {
    try {
      return RecordLayout.of(type).generatedFrom(json);
    } catch (ProcedureException e) {
      throw Misfit.under(path, e);
    }
  }

  private Object constant(JsonNode json, Class<?> type) {
    if (json.isNumber() && EnumPlaces.areMisread(shapeHere())) {
      throw Misfit.ofType(path, type, "it " + EnumPlaces.REFUSAL, null);
    }
    Object constant =
        json.isString()
            ? JavaNames.constant(type, json.asString())
            : json.isInt()
                    && json.intValue() >= 0
                    && json.intValue() < type.getEnumConstants().length
                ? type.getEnumConstants()[json.intValue()]
                : null;
    if (constant == null) {
      throw Misfit.ofType(path, type, "it has no constant for this value", null);
    }
    return constant;
  }

  /**
   * Builds a record. An object fills its components by name, and a tuple by position. Any other
   * value fills a record that has only one component.
   */
  private Object record(JsonNode json, ResolvedType type) {
    RecordLayout layout = RecordLayout.of(type.raw());
    @Nullable Object[] arguments = new Object[layout.components.size()];
    int i = 0;
    for (RecordComponent component : layout.components.values()) {
      ResolvedType part = type.resolve(component.getGenericType());
      if (json.isObject()) {
        String property = layout.propertyFor(component.getName(), json.propertyNames());
        if (property == null && layout.isContested(component.getName(), json.propertyNames())) {
          throw Misfit.ofType(
              path, type.raw(), "several properties would fill " + component.getName(), null);
        }
        arguments[i] =
            property == null
                ? read(MissingNode.getInstance(), part)
                : readAt(property, json.get(property), part);
      } else if (json.isArray()
          && i == arguments.length - 1
          && part.isList()
          && !isWholeList(json, i, part)) {
        arguments[i] = list(json, i, part);
      } else if (json.isArray() && (json.size() <= arguments.length || i < arguments.length - 1)) {
        arguments[i] = readAt(Integer.toString(i), json.path(i), part);
      } else if (json.isArray()) {
        throw Misfit.at(path, "has more items than this procedure can take");
      } else if (arguments.length == 1) {
        arguments[i] = read(json, part);
      } else {
        throw wrongKind(json, type.raw());
      }
      i++;
    }
    return layout.construct(arguments);
  }

  /**
   * Whether the tuple's last item is itself the list for the record's last component. If not, it is
   * the first item of that list.
   */
  private boolean isWholeList(JsonNode tuple, int index, ResolvedType list) {
    return tuple.size() == index + 1
        && tuple.get(index).isArray()
        && (Scalars.kindOf(list.argument(0).raw()) != null
            || !shapeHere().isArray()
            || index < shapeHere().tupleLength());
  }

  private Shape shapeHere() {
    Shape shape = root.shape();
    JsonNode at = whole;
    for (String step : path) {
      shape = at.isArray() ? shape.item(Json.index(step)) : shape.property(step);
      at = Json.at(at, List.of(step));
    }
    return shape;
  }

  private @Nullable Object member(JsonNode json, Class<?> union) {
    List<Class<?>> candidates = SealedTypes.candidates(union, json, shapeHere());
    if (candidates.size() != 1) {
      throw Misfit.ofType(
          path,
          union,
          candidates.isEmpty()
              ? "none of its records fits"
              : "nothing tells "
                  + candidates.stream().map(Class::getSimpleName).collect(joining(" from "))
                  + "; name each record after its branch's const",
          null);
    }
    return read(json, ResolvedType.of(candidates.get(0)));
  }

  private IllegalStateException wrongKind(JsonNode json, Class<?> type) {
    return Misfit.ofType(path, type, "the value's type is " + JsonType.of(json).word(), null);
  }
}
