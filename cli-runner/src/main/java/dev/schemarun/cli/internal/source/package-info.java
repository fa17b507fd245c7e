/** The kinds of source, such as an OpenAPI document. No other package knows which kinds exist. */
@NullMarked
package dev.schemarun.cli.internal.source;

import org.jspecify.annotations.NullMarked;
