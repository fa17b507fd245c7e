/** Stage 4: parse the words after its name as flags and operands. */
@NullMarked
package dev.schemarun.cli.internal.stage.flags;

import org.jspecify.annotations.NullMarked;
