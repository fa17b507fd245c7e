package dev.schemarun.remote.internal.http;

import static java.util.Objects.requireNonNullElse;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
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

  /**
   * Whether no_proxy lists the host, with or without its port. A name may be listed by a domain
   * that it is in, and an address by a range such as 10.0.0.0/8.
   */
  private boolean isExempt(HttpHost target) {
    String host = target.getHostName().toLowerCase(Locale.ROOT).replaceFirst("\\.$", "");
    BigInteger address = variable("no_proxy").isEmpty() ? null : addressIn(host);
    for (String listed : variable("no_proxy").toLowerCase(Locale.ROOT).split("[,\\s]+", -1)) {
      String entry = listed.replaceFirst("^([^:]*|\\[.*]):" + target.getPort() + "$", "$1");
      String domain = entry.replaceAll("^\\*?\\.|\\.$", "");
      if (entry.equals("*")
          || (address != null ? isWithin(address, entry) : ("." + host).endsWith("." + domain))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isWithin(BigInteger address, String range) {
    String[] parts = range.split("/(?=\\d{1,3}$)", 2);
    BigInteger start = addressIn(parts[0]);
    if (start == null || start.bitLength() != address.bitLength()) {
      return false;
    }
    int freeBits = parts.length == 1 ? 0 : start.bitLength() - 1 - Integer.parseInt(parts[1]);
    return freeBits >= 0 && start.shiftRight(freeBits).equals(address.shiftRight(freeBits));
  }

  /**
   * The bits of an IP address, with a 1 before them that marks their number; null for any other
   * text. No name is looked up.
   */
  private static @Nullable BigInteger addressIn(String text) {
    String bare = text.replaceAll("[\\[\\]]", "");
    try {
      // Java takes text in brackets for an IPv6 address or nothing, and gives back the IPv4 address
      // in this form.
      byte[] bytes =
          InetAddress.getByName(bare.contains(":") ? "[" + bare + "]" : "[::ffff:" + bare + "]")
              .getAddress();
      return bare.contains(":") || bytes.length == 4
          ? new BigInteger(1, bytes).setBit(8 * bytes.length)
          : null;
    } catch (UnknownHostException e) {
      return null;
    }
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
