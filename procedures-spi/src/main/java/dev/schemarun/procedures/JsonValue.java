package dev.schemarun.procedures;

import tools.jackson.databind.JsonNode;

/**
 * A value that writes itself, as every generated type does. Wherever it stands in a result, this is
 * its JSON.
 */
public interface JsonValue {
  /** The value as a fresh tree. */
  JsonNode toJson();
}
