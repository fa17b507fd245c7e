/**
 * Joins flags, JSON and the environment into one input, and words its problems in their terms. Not
 * API.
 */
@NullMarked
package dev.schemarun.cli.internal.input;

import org.jspecify.annotations.NullMarked;
