/** Calls procedures in process, for tests and programs. */
@NullMarked
package dev.schemarun.procedures.caller;

import org.jspecify.annotations.NullMarked;
