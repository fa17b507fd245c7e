/** Sends HTTP requests and reads their answers. It knows nothing of OpenAPI. Not API. */
@NullMarked
package dev.schemarun.remote.internal.http;

import org.jspecify.annotations.NullMarked;
