/** Puts the protocols together, and on Jetty. Not API. */
@NullMarked
package dev.schemarun.rpc.internal;

import org.jspecify.annotations.NullMarked;
