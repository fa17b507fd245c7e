/** One run from top to bottom: discover, select, read, bind, call, print. Not API. */
@NullMarked
package dev.schemarun.cli.internal.run;

import org.jspecify.annotations.NullMarked;
