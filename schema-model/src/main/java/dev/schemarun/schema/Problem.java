package dev.schemarun.schema;

import tools.jackson.databind.JsonNode;

/**
 * One thing that is wrong with a value.
 *
 * @param pointer where, as a JSON Pointer; for a missing property, where it belongs
 * @param keyword the schema keyword that was broken, {@code conflict} for properties that exclude
 *     each other, {@code anyRequired} when one of several is needed, or {@code custom} for a
 *     procedure's own rule
 * @param expected what would do, usually the keyword's value; a missing node if there is none
 * @param actual what was given; a missing node if it is absent, secret, an object or an array
 * @param message the problem in English, without its location: "must be 1 or more, got 0"
 */
public record Problem(
    String pointer, String keyword, JsonNode expected, JsonNode actual, String message) {}
