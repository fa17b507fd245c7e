/** Stage 7: print the result, or the failure. */
@NullMarked
package dev.schemarun.cli.internal.stage.output;

import org.jspecify.annotations.NullMarked;
