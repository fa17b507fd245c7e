/** Finds procedures, names them, and runs the one path that every face takes. Not API. */
@NullMarked
package dev.schemarun.procedures.internal;

import org.jspecify.annotations.NullMarked;
