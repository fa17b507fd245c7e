package dev.schemarun.rpc.internal.http;

import static java.util.stream.Collectors.joining;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.schema.internal.support.Wording;
import java.io.IOException;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Keeps out web pages that the user merely visits, whose requests come from the user's own machine.
 */
public final class OriginGuard {
  private static final Pattern IP_ADDRESS =
      Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}|\\[[0-9a-f:.]+]");

  private final ServerPolicy policy;

  private final String exposed;

  /**
   * "responseHeaders" are the headers that routes document. CORS lets pages from other origins read
   * those, as well as the server's own.
   */
  public OriginGuard(ServerPolicy policy, Set<String> responseHeaders) {
    this.exposed =
        Stream.concat(
                Stream.of("Allow", "Retry-After", "WWW-Authenticate", "Mcp-Session-Id"),
                responseHeaders.stream())
            .collect(joining(", "));
    this.policy = policy;
  }

  /**
   * Refuses a request for a host name that was not allowed, which stops DNS rebinding. That attack
   * needs a name that the attacker controls, so an IP address is always accepted.
   */
  public void checkHost(RequestHead request) {
    String name = ServerPolicy.nameOf(request.header("Host").orElse("localhost"));
    boolean isKnown =
        policy.hosts().contains(name) || policy.hosts().contains("*") || name.equals("localhost");
    if (!isKnown && !IP_ADDRESS.matcher(name).matches()) {
      throw new ProcedureException(
          ErrorCode.FORBIDDEN,
          "the host " + Wording.quote(name) + " is not one that this server allows");
    }
  }

  /** Refuses a call from another origin unless that is allowed, and then adds the CORS headers. */
  public void checkOrigin(RequestScope scope) {
    RequestHead request = scope.request();
    String origin = request.header("Origin").orElse(null);
    String site = request.header("Sec-Fetch-Site").orElse(null);
    // Images, links and GET forms carry no Origin, and over plain HTTP no Sec-Fetch-Site either.
    String source =
        origin != null ? origin : request.header("Referer").map(OriginGuard::originOf).orElse(null);
    boolean isOwn =
        site != null
            ? site.equals("same-origin") || site.equals("none")
            : source == null || isOwn(source, request);
    boolean isListed = source != null && policy.origins().contains(source.toLowerCase(Locale.ROOT));
    if (!policy.origins().isEmpty()) {
      scope.header("Vary", "Origin");
    }
    if (!isOwn && !isListed && !policy.origins().contains("*")) {
      throw new ProcedureException(
          ErrorCode.FORBIDDEN, "web pages from another origin may not call this server");
    }
    if (origin != null && !isOwn) {
      scope.header("Access-Control-Allow-Origin", isListed ? origin : "*");
      scope.header("Access-Control-Expose-Headers", exposed);
      if (isListed) {
        scope.header("Access-Control-Allow-Credentials", "true");
      }
    }
  }

  /** Answers a CORS preflight that has passed {@link #checkOrigin}, and says whether it was one. */
  public boolean answersPreflight(RequestScope scope) throws IOException {
    RequestHead request = scope.request();
    if (!request.method().equals("OPTIONS")
        || request.header("Access-Control-Request-Method").isEmpty()) {
      return false;
    }
    scope.header("Access-Control-Allow-Methods", "GET, POST, PUT, PATCH, DELETE");
    request
        .header("Access-Control-Request-Headers")
        .ifPresent(names -> scope.header("Access-Control-Allow-Headers", names));
    scope.header("Access-Control-Max-Age", "600");
    scope.send(204, "text/plain", new byte[0]);
    return true;
  }

  private static boolean isOwn(String origin, RequestHead request) {
    return origin
        .substring(origin.indexOf("//") + 1)
        .equalsIgnoreCase("/" + request.header("Host").orElse(""));
  }

  private static String originOf(String url) {
    int end = url.indexOf('/', url.indexOf("//") + 2);
    return end < 0 ? url : url.substring(0, end);
  }
}
