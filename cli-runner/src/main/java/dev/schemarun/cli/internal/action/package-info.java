/** What the runner does in place of one call: a file for each flag. */
@NullMarked
package dev.schemarun.cli.internal.action;

import org.jspecify.annotations.NullMarked;
