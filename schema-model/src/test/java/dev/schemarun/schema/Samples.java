package dev.schemarun.schema;

import dev.schemarun.schema.internal.support.Json;
import tools.jackson.databind.JsonNode;

/** Schemas and values for tests, written with single quotes. */
public final class Samples {
  private Samples() {}

  public static JsonNode json(String text) {
    return Json.read(text.replace('\'', '"'));
  }

  public static CompiledSchema compile(String text) {
    return Schema.of(json(text)).compile();
  }
}
