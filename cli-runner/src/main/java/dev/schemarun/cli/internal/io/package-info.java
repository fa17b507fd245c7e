/** The streams and environment that a run is handed, and the process behind them. Not API. */
@NullMarked
package dev.schemarun.cli.internal.io;

import org.jspecify.annotations.NullMarked;
