package dev.schemarun.schema;

import java.util.List;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/**
 * Everything that a schema says about one value, with its references, {@code allOf} and unions
 * followed. Shapes are safe for many threads. Programs use this interface and do not implement it.
 */
public interface Shape {
  /** Whether some value of the type is possible. */
  boolean allows(JsonType type);

  /** Whether the type is possible because the schema names it, not because it names none. */
  boolean declares(JsonType type);

  /** Whether the type is possible, and no other but null. */
  boolean isOnly(JsonType type);

  /** Whether values of the type are possible beyond those in {@link #values}. */
  boolean isOpen(JsonType type);

  /** The values that {@code enum} and {@code const} list, in the schema's order. */
  Set<JsonNode> values();

  /** Whether the value is an object, by its type or, lacking one, by the keywords used. */
  boolean isObject();

  /** Whether the value is an object whose keys are the caller's to choose. */
  boolean isMap();

  /** Whether the value is an array, by its type or, lacking one, by the keywords used. */
  boolean isArray();

  /** The properties that any branch declares or requires, in the schema's order. */
  Set<String> propertyNames();

  /** The properties that are required whichever branch is taken. */
  Set<String> required();

  /** The shape of a property, whether the schema lists it or not. */
  Shape property(String name);

  /** The shape of an array's item. */
  Shape item(int index);

  /** The number of items that have a schema of their own. */
  int tupleLength();

  /**
   * If the schema is one union, such as a oneOf, its branches; else an empty list. Each branch
   * includes the rules that stand beside the union.
   */
  List<Shape> branches();

  /**
   * The keyword's value; a missing node if it is absent. In a union, every branch but one for null
   * must have the same value.
   */
  JsonNode keyword(String name);

  /** The keyword's value in the first branch that has it; else a missing node. */
  JsonNode annotation(String name);

  /**
   * A copy of the default, if one applies whichever branch is taken and it is valid; else a missing
   * node.
   */
  JsonNode defaultValue();

  /** Whether the value is valid just as it is. */
  boolean accepts(JsonNode value);

  /** Whether the value, or any part of it, is a secret here and so must never be shown. */
  boolean hasSecretIn(JsonNode value);
}
