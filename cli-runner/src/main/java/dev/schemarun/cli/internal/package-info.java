/** Takes a run through its stages. {@code Pipeline} shows the whole of a call. */
@NullMarked
package dev.schemarun.cli.internal;

import org.jspecify.annotations.NullMarked;
