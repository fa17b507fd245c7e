/** tRPC's HTTP protocol, and the TypeScript types of its client. Not API. */
@NullMarked
package dev.schemarun.rpc.internal.trpc;

import org.jspecify.annotations.NullMarked;
