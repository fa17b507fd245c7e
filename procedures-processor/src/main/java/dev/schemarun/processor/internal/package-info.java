/** Maps a schema to Java declarations, and writes their source. */
@NullMarked
package dev.schemarun.processor.internal;

import org.jspecify.annotations.NullMarked;
