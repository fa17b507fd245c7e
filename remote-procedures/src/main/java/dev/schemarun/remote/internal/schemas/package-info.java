/** Reads the schemas of operations and of tools as their servers mean them. */
@NullMarked
package dev.schemarun.remote.internal.schemas;

import org.jspecify.annotations.NullMarked;
