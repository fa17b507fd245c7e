/** The one model that every face reads: a schema as parameters, and text bound to them. Not API. */
@NullMarked
package dev.schemarun.schema.internal.model;

import org.jspecify.annotations.NullMarked;
