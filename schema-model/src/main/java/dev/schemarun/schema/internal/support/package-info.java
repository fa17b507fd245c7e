/**
 * Helpers that Schemarun's other modules share. They are not API, and are exported to no one else.
 */
@NullMarked
package dev.schemarun.schema.internal.support;

import org.jspecify.annotations.NullMarked;
