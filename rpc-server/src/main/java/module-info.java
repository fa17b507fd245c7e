/**
 * The network faces. A program that uses the servlet or Lambda adapter requires that API itself.
 */
@SuppressWarnings("requires-automatic") // AWS's events have no module name of their own.
module dev.schemarun.rpc {
  requires transitive dev.schemarun.procedures;
  requires org.eclipse.jetty.server;
  requires org.eclipse.jetty.websocket.core.server;
  requires static jakarta.servlet;
  requires static aws.lambda.java.events;

  exports dev.schemarun.rpc;
}
