/**
 * Makes procedures of an MCP server's tools. {@link dev.schemarun.remote.internal.mcp.McpClient}
 * keeps one session with the server, the session speaks the revision of the protocol that the
 * server knows, and a transport carries its messages over stdio or HTTP.
 */
@NullMarked
package dev.schemarun.remote.internal.mcp;

import org.jspecify.annotations.NullMarked;
