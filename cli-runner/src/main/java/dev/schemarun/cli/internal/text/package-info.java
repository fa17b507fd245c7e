/** Text for terminals and shells: measuring, colouring, quoting and escaping it. */
@NullMarked
package dev.schemarun.cli.internal.text;

import org.jspecify.annotations.NullMarked;
