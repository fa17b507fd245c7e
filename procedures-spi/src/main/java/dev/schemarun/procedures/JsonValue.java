package dev.schemarun.procedures;

import tools.jackson.databind.JsonNode;

/**
 * For generated code: a value that converts itself to JSON. When a result holds such a value, at
 * any depth, {@link #toJson} is used in place of reflection.
 */
public interface JsonValue {
  /** The value as a fresh tree. */
  JsonNode toJson();
}
