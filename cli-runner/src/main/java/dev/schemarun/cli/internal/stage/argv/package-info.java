/** Stage 1: scan the words, and read the runner's flags that lead them. */
@NullMarked
package dev.schemarun.cli.internal.stage.argv;

import org.jspecify.annotations.NullMarked;
