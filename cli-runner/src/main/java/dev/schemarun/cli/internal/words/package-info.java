/** From typed words to a command and its arguments. Not API. */
@NullMarked
package dev.schemarun.cli.internal.words;

import org.jspecify.annotations.NullMarked;
