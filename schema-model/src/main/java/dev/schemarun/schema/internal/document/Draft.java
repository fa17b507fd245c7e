package dev.schemarun.schema.internal.document;

import dev.schemarun.schema.BrokenSchemaException;
import tools.jackson.databind.JsonNode;

/** The versions of JSON Schema that are understood, oldest first. */
public enum Draft {
  V4("http://json-schema.org/draft-04/schema#"),
  V6("http://json-schema.org/draft-06/schema#"),
  V7("http://json-schema.org/draft-07/schema#"),
  V2019("https://json-schema.org/draft/2019-09/schema"),
  V2020("https://json-schema.org/draft/2020-12/schema");

  private final String id;

  Draft(String id) {
    this.id = id;
  }

  /** The draft that a {@code $schema} value names, whatever its scheme and final '#'. */
  public static Draft named(String name) {
    String bare = bare(name);
    for (Draft draft : values()) {
      if (bare(draft.id).equals(bare)) {
        return draft;
      }
    }
    if (bare.equals("json-schema.org/schema") || bare.startsWith("spec.openapis.org/oas/3.1/")) {
      return V2020;
    }
    throw new BrokenSchemaException(
        "$schema '" + name + "' is not one of the drafts 4, 6, 7, 2019-09 and 2020-12");
  }

  static Draft of(JsonNode schema, Draft inherited) {
    JsonNode name = schema.get("$schema");
    return name == null ? inherited : named(name.asString(""));
  }

  public String id() {
    return id;
  }

  public String idKeyword() {
    return this == V4 ? "id" : "$id";
  }

  String definitionsKeyword() {
    return isBefore(V2019) ? "definitions" : "$defs";
  }

  public boolean isBefore(Draft other) {
    return compareTo(other) < 0;
  }

  private static String bare(String id) {
    String bare = id.substring(id.indexOf("//") < 0 ? 0 : id.indexOf("//") + 2);
    return bare.endsWith("#") ? bare.substring(0, bare.length() - 1) : bare;
  }
}
