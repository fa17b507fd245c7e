/** The scripts that start a program again, and the training of their class archive. */
@NullMarked
package dev.schemarun.cli.internal.launcher;

import org.jspecify.annotations.NullMarked;
