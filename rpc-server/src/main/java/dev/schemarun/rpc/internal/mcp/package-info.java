/** The tools part of the Model Context Protocol, in both its eras, over stdio and HTTP. */
package dev.schemarun.rpc.internal.mcp;
