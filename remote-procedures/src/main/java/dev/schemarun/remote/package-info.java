/**
 * Sources of procedures that call a remote API. Each gives a router, which works wherever any other
 * does.
 */
@NullMarked
package dev.schemarun.remote;

import org.jspecify.annotations.NullMarked;
