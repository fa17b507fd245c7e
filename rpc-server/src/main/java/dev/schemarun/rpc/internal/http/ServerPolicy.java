package dev.schemarun.rpc.internal.http;

import dev.schemarun.schema.internal.support.Json;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/**
 * What a server lets in.
 *
 * @param origins whose web pages may call; "*" is any
 * @param hosts the names that it answers to, beside localhost and IP addresses; "*" is any
 */
public record ServerPolicy(
    List<String> origins,
    List<String> hosts,
    int maxBody,
    int maxBatch,
    Duration idleTime,
    boolean trustsProxy,
    boolean allowsMethodOverride,
    boolean usesSuperjson) {

  public ServerPolicy {
    origins =
        origins.stream()
            .map(origin -> origin.toLowerCase(Locale.ROOT).replaceFirst("/$", ""))
            .toList();
    hosts = hosts.stream().map(ServerPolicy::nameOf).toList();
    for (String origin : origins) {
      if (!origin.matches("\\*|[a-z][a-z0-9+.-]*://[^/*\\s]+")) {
        throw new IllegalArgumentException(
            "'" + origin + "' is not an origin, such as https://app.example:8443");
      }
    }
    if (maxBody < 1 || maxBody > Json.MOST_BYTES || maxBatch < 1 || idleTime.toMillis() < 1) {
      throw new IllegalArgumentException(
          "limits must be positive, and a body's at most " + Json.MOST_BYTES + " bytes");
    }
  }

  /**
   * The most bytes in a WebSocket message. It is more than one call may have, because tRPC's wsLink
   * joins calls that are made together into one message.
   */
  public int maxMessage() {
    return Math.min(Math.max(10 * maxBody, 1_000_000), Json.MOST_BYTES);
  }

  /** A Host header's name, in lower case and without its port. */
  static String nameOf(String host) {
    int colon = host.lastIndexOf(':');
    return (colon > host.lastIndexOf(']') ? host.substring(0, colon) : host)
        .toLowerCase(Locale.ROOT);
  }
}
