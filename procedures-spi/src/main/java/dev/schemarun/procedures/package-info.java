/**
 * What an author declares: procedures, routers, middleware and errors. Start with {@link
 * dev.schemarun.procedures.ProcedureProvider} and {@link dev.schemarun.procedures.Procedure}. A
 * type or method whose description starts with "For hosts" or "For generated code" is not needed to
 * write procedures.
 */
@NullMarked
package dev.schemarun.procedures;

import org.jspecify.annotations.NullMarked;
