/** Procedures that call the operations of an OpenAPI document, or an MCP server's tools. */
@SuppressWarnings("requires-automatic") // Apache's jars name their modules only in their manifests.
module dev.schemarun.remote {
  requires transitive dev.schemarun.procedures;
  requires org.apache.httpcomponents.client5.httpclient5;
  requires org.apache.httpcomponents.core5.httpcore5;
  requires jdk.net; // Apache's client needs it, and cannot say so itself.

  exports dev.schemarun.remote;

  // The schemas of the options are resources there, which the runner reads too.
  opens dev.schemarun.remote.internal.mcp;
  opens dev.schemarun.remote.internal.openapi;
}
