/** The --api- flags and the secrets that they name, which mean the same for every source. */
@NullMarked
package dev.schemarun.remote.internal.options;

import org.jspecify.annotations.NullMarked;
