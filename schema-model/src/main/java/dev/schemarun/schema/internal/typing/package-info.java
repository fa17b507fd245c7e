/** Gives text the types that a schema wants, where that hangs on its neighbours. */
@NullMarked
package dev.schemarun.schema.internal.typing;

import org.jspecify.annotations.NullMarked;
