/** Services that a plug-in or host supplies to take part in HTTP calls. They know no server. */
@NullMarked
package dev.schemarun.procedures.http;

import org.jspecify.annotations.NullMarked;
