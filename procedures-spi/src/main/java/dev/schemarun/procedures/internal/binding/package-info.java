/**
 * Binds valid JSON to Java values and back, whole or not at all. Jackson is loaded only for types
 * that need it.
 */
@NullMarked
package dev.schemarun.procedures.internal.binding;

import org.jspecify.annotations.NullMarked;
