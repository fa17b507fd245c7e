/** Stage 7: print the result. */
@NullMarked
package dev.schemarun.cli.internal.stage.output;

import org.jspecify.annotations.NullMarked;
