/** The service on Jetty: its connections, threads and WebSockets. */
package dev.schemarun.rpc.internal.jetty;
