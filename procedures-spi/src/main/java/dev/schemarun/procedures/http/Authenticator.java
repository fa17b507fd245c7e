package dev.schemarun.procedures.http;

import dev.schemarun.procedures.Context;
import java.net.URI;
import java.util.Map;
import java.util.Optional;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/**
 * Decides who may call protected procedures. A server has at most one; a jar supplies it as a
 * service.
 */
public interface Authenticator {
  /**
   * Called from several threads at once, before the input is read.
   *
   * @return the context for the call, usually with the caller added, or empty to answer 401
   */
  Optional<Context> authenticate(String credential, Context context);

  /**
   * The request's credential: by default its bearer token, else the connection parameter "token".
   */
  default Optional<String> credential(Request request) {
    String scheme = "Bearer ";
    return request
        .header("Authorization")
        .or(() ->
            request.connectionParams().entrySet().stream()
                .filter(entry -> entry.getKey().equalsIgnoreCase("Authorization"))
                .map(Map.Entry::getValue)
                .findFirst())
        .filter(value -> value.regionMatches(true, 0, scheme, 0, scheme.length()))
        .map(value -> value.substring(scheme.length()).strip())
        .or(() -> Optional.ofNullable(request.connectionParams().get("token")));
  }

  /** OpenAPI's security scheme objects by name, any one of which will do. */
  default Map<String, JsonNode> securitySchemes() {
    return Map.of(
        "Authorization",
        JsonNodeFactory.instance.objectNode().put("type", "http").put("scheme", "bearer"));
  }

  /**
   * The OAuth authorization server that issues the tokens, such as {@code https://login.example}.
   * If there is one, the server publishes it at {@code /.well-known/oauth-protected-resource} and
   * points there in each 401, so that an MCP host can log its user in. Checking the token, and that
   * it was issued for this server, is still the job of {@link #authenticate}.
   */
  default Optional<URI> authorizationServer() {
    return Optional.empty();
  }
}
