/**
 * Gives words and unquoted YAML the types that a schema wants. In a union, the type of one value
 * can depend on the values beside it.
 */
@NullMarked
package dev.schemarun.schema.internal.typing;

import org.jspecify.annotations.NullMarked;
