/**
 * What a face needs: load plug-ins, look procedures up, and call one by the single path (defaults,
 * validation, middleware, handler, output check).
 */
@NullMarked
package dev.schemarun.procedures.host;

import org.jspecify.annotations.NullMarked;
