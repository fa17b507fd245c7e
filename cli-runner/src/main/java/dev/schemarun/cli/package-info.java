/** The command-line face: {@link dev.schemarun.cli.Cli} as a library, and the runner's main. */
@NullMarked
package dev.schemarun.cli;

import org.jspecify.annotations.NullMarked;
