/** Help and error messages, as terminal text, Markdown and roff. Not API. */
@NullMarked
package dev.schemarun.cli.internal.help;

import org.jspecify.annotations.NullMarked;
