/** JSON Schemas: load one, compile it, and learn what is wrong with a value. */
@NullMarked
package dev.schemarun.schema;

import org.jspecify.annotations.NullMarked;
