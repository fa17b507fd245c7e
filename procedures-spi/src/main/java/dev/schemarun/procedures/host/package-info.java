/**
 * For hosts, which are programs that load and call procedures, as the command line and the server
 * do. Authors of procedures do not need this package. It loads plug-ins, looks procedures up, and
 * calls them by the one path that fills defaults, validates, runs middleware and checks the output.
 */
@NullMarked
package dev.schemarun.procedures.host;

import org.jspecify.annotations.NullMarked;
