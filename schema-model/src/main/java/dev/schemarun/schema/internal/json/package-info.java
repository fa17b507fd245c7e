/** Exact, bounded reading and writing of JSON and YAML trees, without an ObjectMapper. Not API. */
@NullMarked
package dev.schemarun.schema.internal.json;

import org.jspecify.annotations.NullMarked;
