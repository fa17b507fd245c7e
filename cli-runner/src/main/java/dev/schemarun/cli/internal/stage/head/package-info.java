/**
 * Finishes the head of a command line, which is the flags before the command's name, and loads the
 * sources that the line needs.
 */
@NullMarked
package dev.schemarun.cli.internal.stage.head;

import org.jspecify.annotations.NullMarked;
