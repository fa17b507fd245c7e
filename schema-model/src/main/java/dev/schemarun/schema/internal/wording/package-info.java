/** The English that all faces share for rules and problems. It never names a flag. Not API. */
@NullMarked
package dev.schemarun.schema.internal.wording;

import org.jspecify.annotations.NullMarked;
