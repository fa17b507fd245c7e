package dev.schemarun.rpc.internal.exchange;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * A request as the client made it, by the word of the proxy in front. Of a header's values the last
 * is that proxy's; the client may have sent the others.
 */
public record ForwardedExchange(Exchange direct) implements Exchange {
  @Override
  public String mount() {
    return forwarded("Prefix")
            .filter(prefix -> prefix.matches("(/[\\w.~%-]+)+/?"))
            .orElse("")
            .replaceFirst("/$", "")
        + direct.mount();
  }

  @Override
  public Optional<String> header(String name) {
    return name.equalsIgnoreCase("Host")
        ? forwarded("Host").or(() -> direct.header(name)).map(this::withPort)
        : direct.header(name);
  }

  @Override
  public String clientAddress() {
    return forwarded("For")
        .filter(address -> address.matches("[\\p{XDigit}.:\\[\\]]+"))
        .orElse(direct.clientAddress());
  }

  @Override
  public String method() {
    return direct.method();
  }

  @Override
  public String path() {
    return direct.path();
  }

  @Override
  public String query() {
    return direct.query();
  }

  @Override
  public InputStream body() throws IOException {
    return direct.body();
  }

  @Override
  public void send(int status, Map<String, List<String>> headers, byte[] body) throws IOException {
    direct.send(status, headers, body);
  }

  @Override
  public OutputStream open(int status, Map<String, List<String>> headers) throws IOException {
    return direct.open(status, headers);
  }

  @Override
  public void finish() throws IOException {
    direct.finish();
  }

  @Override
  public boolean isBehindGateway() {
    return direct.isBehindGateway();
  }

  @Override
  public void onDeparture(Runnable action) {
    direct.onDeparture(action);
  }

  @Override
  public boolean upgrade(Function<MessageSocket, MessageSocket.Listener> opener) {
    return direct.upgrade(opener);
  }

  /** nginx's $host has no port. */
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
