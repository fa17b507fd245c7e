/** Prints results, in each output format. Not API. */
@NullMarked
package dev.schemarun.cli.internal.render;

import org.jspecify.annotations.NullMarked;
