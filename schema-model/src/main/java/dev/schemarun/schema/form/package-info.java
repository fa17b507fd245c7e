/** A schema seen as parameters, and the binding of text to them: the makings of any form. */
@NullMarked
package dev.schemarun.schema.form;

import org.jspecify.annotations.NullMarked;
