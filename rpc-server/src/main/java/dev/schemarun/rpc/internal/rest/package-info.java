/** REST routes, and the OpenAPI document that describes them. Not API. */
@NullMarked
package dev.schemarun.rpc.internal.rest;

import org.jspecify.annotations.NullMarked;
