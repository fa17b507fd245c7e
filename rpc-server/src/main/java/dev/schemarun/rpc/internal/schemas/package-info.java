/** Reading the copies of schemas that documents and types are written from. */
package dev.schemarun.rpc.internal.schemas;
