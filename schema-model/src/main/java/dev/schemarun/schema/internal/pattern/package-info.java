/**
 * ECMA-262 patterns, matched by code point as under the u flag.
 *
 * <p>java.util.regex overflows the stack on a long string, refuses some lookbehinds, and keeps
 * captures that ECMA-262 clears. joni refuses valid patterns too, and takes long to load.
 */
@NullMarked
package dev.schemarun.schema.internal.pattern;

import org.jspecify.annotations.NullMarked;
