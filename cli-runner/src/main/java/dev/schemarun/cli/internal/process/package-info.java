/** The process's streams, variables and signals. */
@NullMarked
package dev.schemarun.cli.internal.process;

import org.jspecify.annotations.NullMarked;
