package dev.schemarun.rpc.internal.http;

import java.util.Optional;

/**
 * Reads a request's X-Forwarded headers. If one has several values, only the last is used, because
 * the trusted proxy added that one and the client may have sent the others.
 */
public record ForwardedHeaders(RequestHead direct) {
  /** The request as the client made it. */
  public RequestHead original() {
    String prefix = forwarded("Prefix").filter(path -> path.matches("(/[\\w.~%-]+)+/?")).orElse("");
    Optional<String> host = forwarded("Host").or(() -> direct.header("Host")).map(this::withPort);
    Optional<String> client = forwarded("For").filter(ip -> ip.matches("[\\p{XDigit}.:\\[\\]]+"));
    return new RequestHead(
        direct.method(),
        forwarded("Proto").filter("https"::equals).orElse(direct.scheme()),
        prefix.replaceFirst("/$", "") + direct.mount(),
        direct.path(),
        direct.query(),
        client.orElse(direct.clientAddress()),
        name -> name.equalsIgnoreCase("Host") ? host : direct.header(name),
        null);
  }

  /**
   * Adds the port from X-Forwarded-Port if the host has none, which is the case with nginx's $host.
   */
  private String withPort(String host) {
    return host
        + forwarded("Port")
            .filter(port -> !host.matches(".*:\\d+") && !port.equals("80") && !port.equals("443"))
            .map(port -> ":" + port)
            .orElse("");
  }

  private Optional<String> forwarded(String part) {
    return direct
        .header("X-Forwarded-" + part)
        .map(values -> values.substring(values.lastIndexOf(',') + 1).strip());
  }
}
