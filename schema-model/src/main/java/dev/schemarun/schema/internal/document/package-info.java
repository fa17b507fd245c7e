/** Schemas as documents: drafts, references, bundling and merging. Not API. */
@NullMarked
package dev.schemarun.schema.internal.document;

import org.jspecify.annotations.NullMarked;
