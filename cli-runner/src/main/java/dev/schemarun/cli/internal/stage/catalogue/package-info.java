/** Stage 2: load the program and its plug-ins. */
@NullMarked
package dev.schemarun.cli.internal.stage.catalogue;

import org.jspecify.annotations.NullMarked;
