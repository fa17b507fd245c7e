/** Stage 5: assemble the input from words, files and variables. */
@NullMarked
package dev.schemarun.cli.internal.stage.input;

import org.jspecify.annotations.NullMarked;
