package dev.schemarun.procedures.http;

import java.util.Map;
import java.util.Optional;

/** What hooks and authenticators see of an HTTP request. They use it and do not implement it. */
public interface Request {
  /** In upper case. */
  String method();

  /** As it was sent, without the query. */
  String path();

  /** The header of that name in any case, its repeats joined by commas. */
  Optional<String> header(String name);

  /** As it was sent, without the '?'; empty if there is none. */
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
