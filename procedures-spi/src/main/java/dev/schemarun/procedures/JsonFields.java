package dev.schemarun.procedures;

import dev.schemarun.procedures.internal.binding.JavaWriter;
import dev.schemarun.procedures.internal.binding.Misfit;
import dev.schemarun.schema.Problem;
import dev.schemarun.schema.internal.support.Json;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;

/**
 * For generated code; authors do not need this class. It reads and writes an object's properties or
 * a tuple's items, where an item's name is its index. A value that does not fit its Java type is
 * reported as an input error for that field. Reading is safe for several threads, and writing is
 * not.
 */
public final class JsonFields {
  private final Map<String, JsonNode> values = new LinkedHashMap<>();
  private final Set<String> taken = Collections.synchronizedSet(new HashSet<>());

  private JsonFields() {}

  /** Starts an object or a tuple that has no fields yet. */
  public static JsonFields empty() {
    return new JsonFields();
  }

  /** Prepares to read the properties of an object. */
  public static JsonFields of(JsonNode object) {
    if (!object.isObject()) {
      throw Misfit.at(List.of(), "must be an object for this procedure");
    }
    JsonFields fields = new JsonFields();
    for (Map.Entry<String, JsonNode> property : object.properties()) {
      fields.values.put(property.getKey(), property.getValue());
    }
    return fields;
  }

  /** Prepares to read the items of an array. */
  public static JsonFields ofTuple(JsonNode array) {
    if (!array.isArray()) {
      throw Misfit.at(List.of(), "must be a list for this procedure");
    }
    JsonFields fields = new JsonFields();
    for (int i = 0; i < array.size(); i++) {
      fields.values.put(Integer.toString(i), array.get(i));
    }
    return fields;
  }

  /** Reads a field that must be there. */
  public <T> T required(String name, Conversion<T> conversion) {
    JsonNode value = values.get(name);
    taken.add(name);
    if (value == null) {
      throw Misfit.at(List.of(name), "is required by this procedure");
    }
    try {
      return conversion.fromJson(value);
    } catch (ProcedureException e) {
      throw Misfit.under(List.of(name), e);
    }
  }

  /** Reads a field that may be absent. */
  public <T> Optional<T> optional(String name, Conversion<T> conversion) {
    return values.containsKey(name) ? Optional.of(required(name, conversion)) : Optional.empty();
  }

  /** Reads a field that may be absent or null. */
  public <T> Nullish<T> nullish(String name, Conversion<T> conversion) {
    return values.containsKey(name)
        ? new Nullish<>(false, required(name, Conversion.nullable(conversion)))
        : Nullish.absent();
  }

  /** Reads the properties that have not been read and are not among those named. */
  public <T> Map<String, T> others(Conversion<T> conversion, String... except) {
    taken.addAll(List.of(except));
    Map<String, T> others = new LinkedHashMap<>();
    for (String name : values.keySet()) {
      if (!taken.contains(name)) {
        others.put(name, required(name, conversion));
      }
    }
    return Collections.unmodifiableMap(others);
  }

  /** Reads the items from an index on. */
  public <T> List<T> rest(int start, Conversion<T> conversion) {
    List<T> items = new ArrayList<>();
    for (int i = start; i < values.size(); i++) {
      items.add(required(Integer.toString(i), conversion));
    }
    return Collections.unmodifiableList(items);
  }

  /**
   * Writes a field. An empty optional is null, and an absent {@link Nullish} takes the field out.
   */
  public JsonFields put(String name, Object value) {
    if (value instanceof Nullish<?> nullish && nullish.isAbsent()) {
      values.remove(name);
    } else {
      values.put(name, JavaWriter.writeField(value));
    }
    return this;
  }

  /** Writes a field, or takes it out if the value is empty. */
  public JsonFields putOptional(String name, Optional<?> value) {
    return put(name, value.isPresent() ? value.get() : Nullish.absent());
  }

  /**
   * Writes further properties. Throws {@link IllegalArgumentException} for one that has been
   * written.
   */
  public JsonFields putOthers(Map<String, ?> others) {
    for (Map.Entry<String, ?> other : others.entrySet()) {
      if (values.containsKey(other.getKey())) {
        throw new IllegalArgumentException("the property '" + other.getKey() + "' is given twice");
      }
      put(other.getKey(), other.getValue());
    }
    return this;
  }

  /** Writes further items, from an index on. */
  public JsonFields putRest(int start, List<?> items) {
    for (int i = 0; i < items.size(); i++) {
      put(Integer.toString(start + i), items.get(i));
    }
    return this;
  }

  /**
   * Makes a builder's value. A field that has not been written takes its value from the JSON object
   * of defaults.
   *
   * @throws IllegalStateException if a field is missing that has no default
   */
  public <T> T build(boolean isTuple, String defaults, Conversion<T> conversion) {
    JsonFields all = of(Json.readAsSent(defaults));
    all.values.putAll(values);
    try {
      return conversion.fromJson(isTuple ? all.toTuple() : all.toObject());
    } catch (ProcedureException e) {
      throw new IllegalStateException(
          "a value cannot be built: "
              + Problem.summary(e.problems(), "it").replace(" by this procedure", ""));
    }
  }

  /** The fields as an object. */
  public JsonNode toObject() {
    return Json.NODES.objectNode().setAll(values);
  }

  /**
   * The fields as an array. Throws {@link IllegalArgumentException} if an item follows an absent
   * one.
   */
  public JsonNode toTuple() {
    ArrayNode tuple = Json.NODES.arrayNode();
    while (tuple.size() < values.size()) {
      JsonNode item = values.get(Integer.toString(tuple.size()));
      if (item == null) {
        throw new IllegalArgumentException(
            "item " + (tuple.size() + 1) + " of a tuple is absent, but a later one is not");
      }
      tuple.add(item);
    }
    return tuple;
  }
}
