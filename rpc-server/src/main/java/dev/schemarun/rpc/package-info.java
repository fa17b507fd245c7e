/** Procedures over tRPC and REST: on Jetty, in a servlet container, or on AWS Lambda. */
@NullMarked
package dev.schemarun.rpc;

import org.jspecify.annotations.NullMarked;
