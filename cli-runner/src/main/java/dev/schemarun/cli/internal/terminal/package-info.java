/** Talks with a person, through JLine. Nothing here is loaded for a piped call. Not API. */
@NullMarked
package dev.schemarun.cli.internal.terminal;

import org.jspecify.annotations.NullMarked;
