/** Runs networknt, the only judge of validity, and boils its errors down. Not API. */
@NullMarked
package dev.schemarun.schema.internal.validation;

import org.jspecify.annotations.NullMarked;
