/** HTTP's requests and responses, and the guards on them, whatever the server. Not API. */
@NullMarked
package dev.schemarun.rpc.internal.http;

import org.jspecify.annotations.NullMarked;
