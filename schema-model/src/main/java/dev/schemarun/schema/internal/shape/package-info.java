/** What a schema says about one value, with references and unions seen through. Not API. */
@NullMarked
package dev.schemarun.schema.internal.shape;

import org.jspecify.annotations.NullMarked;
