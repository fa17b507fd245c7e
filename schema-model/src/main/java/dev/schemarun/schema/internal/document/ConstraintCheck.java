package dev.schemarun.schema.internal.document;

import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.JsonType;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Finds constraints whose values are of the wrong kind, which networknt would ignore in silence. It
 * is far cheaper than the meta-schema.
 */
public final class ConstraintCheck {
  private static final List<String> TYPES =
      List.of("string", "integer", "number", "boolean", "object", "array", "null", "any");

  private ConstraintCheck() {}

  /**
   * Throws {@link BrokenSchemaException} for the first constraint of the wrong kind, and says where
   * it is.
   */
  public static void refuseFaults(Document document) {
    for (JsonNode schema : document.reachable()) {
      for (Map.Entry<String, JsonNode> entry :
          document.isOnlyReference(schema)
              ? Set.<Map.Entry<String, JsonNode>>of()
              : schema.properties()) {
        String wanted = wanted(entry.getKey(), entry.getValue(), document.draftOf(schema));
        if (wanted != null) {
          throw new BrokenSchemaException(
              document.locationOf(schema) + "/" + entry.getKey() + ": must be " + wanted);
        }
      }
    }
  }

  /** If the value is wrong for the keyword, a phrase for what it must be; else null. */
  private static @Nullable String wanted(String keyword, JsonNode value, Draft draft) {
    return switch (keyword) {
      case "minimum", "maximum" -> value.isNumber() ? null : "a number";
      case "exclusiveMinimum", "exclusiveMaximum" ->
          value.isNumber() || (draft == Draft.V4 && value.isBoolean()) ? null : "a number";
      case "multipleOf" ->
          value.isNumber() && value.decimalValue().signum() > 0 ? null : "a number above 0";
      case "minLength",
          "maxLength",
          "minItems",
          "maxItems",
          "minProperties",
          "maxProperties",
          "minContains",
          "maxContains" ->
          JsonType.of(value) == JsonType.INTEGER && value.decimalValue().signum() >= 0
              ? null
              : "a whole number, 0 or more";
      case "pattern", "format" -> value.isString() ? null : "a string";
      case "uniqueItems", "writeOnly" -> value.isBoolean() ? null : "true or false";
      case "enum" -> value.isArray() ? null : "a list";
      case "required" -> areNames(value) ? null : "a list of names";
      case "type" ->
          areTypes(value)
              ? null
              : "one of string, integer, number, boolean, object, array and null, or a list of them";
      case "allOf", "anyOf", "oneOf", "prefixItems" ->
          value.isArray() && areSchemas(value) ? null : "a list of schemas";
      case "properties", "patternProperties", "dependentSchemas" ->
          value.isObject() && areSchemas(value) ? null : "an object of schemas";
      case "dependentRequired", "dependencies" ->
          value.isObject()
                  && value
                      .valueStream()
                      .allMatch(rule ->
                          areNames(rule) || (keyword.equals("dependencies") && isSchema(rule)))
              ? null
              : "an object of lists of names";
      case "items" -> isSchema(value) || (value.isArray() && areSchemas(value)) ? null : "a schema";
      case "not",
          "if",
          "then",
          "else",
          "contains",
          "propertyNames",
          "additionalItems",
          "additionalProperties",
          "unevaluatedItems",
          "unevaluatedProperties" ->
          isSchema(value) ? null : "a schema";
      default -> null;
    };
  }

  private static boolean isSchema(JsonNode value) {
    return value.isObject() || value.isBoolean();
  }

  private static boolean areSchemas(JsonNode container) {
    for (JsonNode value : container) {
      if (!isSchema(value)) {
        return false;
      }
    }
    return true;
  }

  private static boolean areNames(JsonNode list) {
    for (JsonNode name : list) {
      if (!name.isString()) {
        return false;
      }
    }
    return list.isArray();
  }

  private static boolean areTypes(JsonNode value) {
    for (JsonNode type : value.isArray() ? value : List.of(value)) {
      if (!TYPES.contains(type.stringValue(""))) {
        return false;
      }
    }
    return true;
  }
}
