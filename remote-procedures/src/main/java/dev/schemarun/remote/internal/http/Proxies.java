package dev.schemarun.remote.internal.http;

import static java.util.Objects.requireNonNullElse;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.apache.hc.client5.http.auth.AuthScope;
import org.apache.hc.client5.http.auth.UsernamePasswordCredentials;
import org.apache.hc.client5.http.impl.routing.DefaultRoutePlanner;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.protocol.HttpContext;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a proxy by the variables that curl reads: https_proxy, http_proxy, all_proxy and
 * no_proxy, in either case.
 */
final class Proxies extends DefaultRoutePlanner {
  private final Function<String, @Nullable String> variables;

  Proxies(Function<String, @Nullable String> variables) {
    super(null);
    this.variables = variables;
  }

  @Override
  protected @Nullable HttpHost determineProxy(HttpHost target, HttpContext context) {
    return isExempt(target)
        ? null
        : addressFor(target.getSchemeName()).map(Proxies::hostOf).orElse(null);
  }

  /** The user name and password in a proxy's address, for that proxy alone. */
  @Nullable UsernamePasswordCredentials credentialsFor(AuthScope asking) {
    for (String scheme : List.of("https", "http")) {
      URI proxy = addressFor(scheme).filter(address -> address.getUserInfo() != null).orElse(null);
      if (proxy != null
          && proxy.getHost().equalsIgnoreCase(asking.getHost())
          && hostOf(proxy).getPort() == asking.getPort()) {
        String[] parts =
            (proxy.getRawUserInfo() + (proxy.getRawUserInfo().contains(":") ? "" : ":"))
                .split(":", 2);
        return new UsernamePasswordCredentials(
            Urls.decode(parts[0]), Urls.decode(parts[1]).toCharArray());
      }
    }
    return null;
  }

  private Optional<URI> addressFor(String scheme) {
    String name = variable(scheme + "_proxy").isEmpty() ? "all_proxy" : scheme + "_proxy";
    String address = variable(name);
    if (address.isEmpty()) {
      return Optional.empty();
    }
    try {
      URI proxy = new URI(address.contains("://") ? address : "http://" + address);
      if (proxy.getHost() != null && proxy.getScheme().matches("(?i)https?")) {
        return Optional.of(proxy);
      }
    } catch (URISyntaxException ignored) {
      // Its message would quote the address, which may hold a password.
    }
    throw new ProcedureException(
        ErrorCode.BAD_GATEWAY,
        name + " must be the address of an HTTP proxy, such as http://proxy.example:3128");
  }

  /** Whether no_proxy lists the host or a domain that it is in, with or without its port. */
  private boolean isExempt(HttpHost target) {
    String host = "." + target.getHostName().toLowerCase(Locale.ROOT);
    for (String entry : variable("no_proxy").toLowerCase(Locale.ROOT).split("[, ]+", -1)) {
      String domain = "." + entry.replaceFirst("^\\*?\\.", "");
      if (entry.equals("*")
          || host.endsWith(domain)
          || (host + ":" + target.getPort()).endsWith(domain)) {
        return true;
      }
    }
    return false;
  }

  private String variable(String name) {
    String lower = requireNonNullElse(variables.apply(name), "");
    return lower.isEmpty()
        ? requireNonNullElse(variables.apply(name.toUpperCase(Locale.ROOT)), "")
        : lower;
  }

  private static HttpHost hostOf(URI proxy) {
    return new HttpHost(
        proxy.getScheme(),
        proxy.getHost(),
        proxy.getPort() >= 0 ? proxy.getPort() : Urls.isHttps(proxy) ? 443 : 80);
  }
}
