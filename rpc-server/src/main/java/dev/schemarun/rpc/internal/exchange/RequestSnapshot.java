package dev.schemarun.rpc.internal.exchange;

import dev.schemarun.procedures.http.Request;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The request that opened a WebSocket, for the calls that come over it later. */
public record RequestSnapshot(
    String method,
    String path,
    String query,
    String clientAddress,
    Function<String, Optional<String>> headers,
    Map<String, String> connectionParams)
    implements Request {
  /** For calls that came by no HTTP request, and so meet no hook. */
  public static final Request NONE =
      new RequestSnapshot("", "", "", "", name -> Optional.empty(), Map.of());

  /** The headers are read later, so they must not change once the request is over. */
  public static RequestSnapshot of(Request request) {
    return new RequestSnapshot(
        request.method(),
        request.path(),
        request.query(),
        request.clientAddress(),
        request::header,
        Map.of());
  }

  public RequestSnapshot with(Map<String, String> params) {
    return new RequestSnapshot(method, path, query, clientAddress, headers, params);
  }

  @Override
  public Optional<String> header(String name) {
    return headers.apply(name);
  }
}
