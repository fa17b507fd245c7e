package dev.schemarun.rpc.internal.http;

import dev.schemarun.rpc.internal.call.RequestHooks;
import java.net.URI;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Tells OAuth clients where to get a token, as RFC 9728 describes. */
public final class ProtectedResource {
  public static final String PATH = "/.well-known/oauth-protected-resource";

  private ProtectedResource() {}

  /**
   * The metadata document. "area" is the path of the protected resource, such as "/mcp", and may be
   * empty.
   */
  public static JsonNode metadata(RequestHead request, String area, URI authorizationServer) {
    ObjectNode metadata =
        JsonNodeFactory.instance.objectNode().put("resource", baseOf(request) + area);
    metadata.putArray("authorization_servers").add(authorizationServer.toString());
    metadata.putArray("bearer_methods_supported").add("header");
    return metadata;
  }

  /** The WWW-Authenticate header of a 401. */
  static String challenge(RequestHead request, RequestHooks hooks) {
    return hooks.authorizationServer().isEmpty()
        ? "Bearer"
        : "Bearer resource_metadata=\"" + baseOf(request) + PATH + "\"";
  }

  /**
   * The server's own URL. The Host header comes from the client, so any character that cannot be
   * part of a URL's host or path is dropped.
   */
  private static String baseOf(RequestHead request) {
    String host = request.header("Host").orElse("localhost");
    return request.scheme() + "://" + (host + request.mount()).replaceAll("[^\\w.:/~%\\[\\]-]", "");
  }
}
