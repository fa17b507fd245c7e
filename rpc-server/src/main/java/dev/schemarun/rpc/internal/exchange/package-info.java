/** What tRPC and REST share about one request: its limits, guards, hooks and errors. Not API. */
@NullMarked
package dev.schemarun.rpc.internal.exchange;

import org.jspecify.annotations.NullMarked;
