/** Stage 6: call the procedure. */
@NullMarked
package dev.schemarun.cli.internal.stage.invoke;

import org.jspecify.annotations.NullMarked;
