/** JSON Schemas, and the problems that a value can have with one. */
@NullMarked
package dev.schemarun.schema;

import org.jspecify.annotations.NullMarked;
