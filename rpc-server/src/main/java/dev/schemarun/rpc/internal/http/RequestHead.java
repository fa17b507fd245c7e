package dev.schemarun.rpc.internal.http;

import static java.util.Objects.requireNonNullElse;

import dev.schemarun.procedures.http.Request;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a request says before its body. It is a copy, because calls may outlast the server's own
 * object.
 *
 * @param mount the part of the URL's path that leads to this API, and that the path leaves out
 * @param socketParams the connection parameters of a WebSocket; null where the query holds them
 */
public record RequestHead(
    String method,
    String scheme,
    String mount,
    String path,
    String query,
    String clientAddress,
    Function<String, Optional<String>> headers,
    @Nullable Map<String, String> socketParams)
    implements Request {
  /**
   * Stands in for a request on MCP's stdio transport, where there is no HTTP request and no hook
   * runs.
   */
  public static final Request NONE =
      new RequestHead("", "", "", "", "", "", name -> Optional.empty(), null);

  public RequestHead with(Map<String, String> params) {
    return new RequestHead(method, scheme, mount, path, query, clientAddress, headers, params);
  }

  @Override
  public Optional<String> header(String name) {
    return headers.apply(name);
  }

  @Override
  public Map<String, String> connectionParams() {
    if (socketParams != null || !query.contains("connectionParams=")) {
      return requireNonNullElse(socketParams, Map.of());
    }
    String sent = Payload.query(this).getOrDefault("connectionParams", "");
    return Payload.connectionParams(Payload.json(sent, "connectionParams"));
  }
}
