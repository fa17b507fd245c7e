/** What every call passes through, whatever its protocol and its transport. Not API. */
@NullMarked
package dev.schemarun.rpc.internal.call;

import org.jspecify.annotations.NullMarked;
