/** Stage 3: find the command that the words name. */
@NullMarked
package dev.schemarun.cli.internal.stage.command;

import org.jspecify.annotations.NullMarked;
