/** Tab completion: what could come next, and the scripts that ask for it. Not API. */
@NullMarked
package dev.schemarun.cli.internal.complete;

import org.jspecify.annotations.NullMarked;
