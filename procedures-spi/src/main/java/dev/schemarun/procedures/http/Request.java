package dev.schemarun.procedures.http;

import java.util.Map;
import java.util.Optional;

/** What hooks and authenticators see of an HTTP request. They use it and do not implement it. */
public interface Request {
  /** The HTTP method, in upper case. */
  String method();

  /** The URL's path as it was sent, without the query. */
  String path();

  /** The header of that name in any case, its repeats joined by commas. */
  Optional<String> header(String name);

  /** The query string as it was sent, without the '?'; empty if there is none. */
  default String query() {
    return "";
  }

  /**
   * The IP address of the client, or of the proxy unless that is trusted; empty if it is not known.
   */
  default String clientAddress() {
    return "";
  }

  /**
   * What a tRPC client sent in place of headers, which a browser cannot set on a subscription or a
   * WebSocket.
   */
  default Map<String, String> connectionParams() {
    return Map.of();
  }
}
