/** What an author declares: procedures, routers, middleware and coded errors. */
@NullMarked
package dev.schemarun.procedures;

import org.jspecify.annotations.NullMarked;
