package dev.schemarun.rpc;

import dev.schemarun.rpc.internal.HttpService;
import dev.schemarun.rpc.internal.exchange.Exchange;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A request that came whole, and its response, gathered to go back whole. */
final class GatewayExchange implements Exchange {
  final Map<String, String> requestHeaders = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  final Map<String, List<String>> responseHeaders = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  final ByteArrayOutputStream responseBody = new ByteArrayOutputStream();
  int status;

  private final String method;
  private final String mount;
  private final String path;
  private final String query;
  private final byte[] body;

  GatewayExchange(String method, String mount, String path, String query, byte[] body) {
    this.method = method;
    this.mount = mount;
    this.path = path;
    this.query = query;
    this.body = body;
  }

  void serve(HttpService service) {
    try {
      service.handle(this);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String method() {
    return method;
  }

  @Override
  public String mount() {
    return mount;
  }

  @Override
  public String path() {
    return path;
  }

  @Override
  public String query() {
    return query;
  }

  @Override
  public Optional<String> header(String name) {
    return Optional.ofNullable(requestHeaders.get(name));
  }

  @Override
  public InputStream body() {
    return new ByteArrayInputStream(body);
  }

  @Override
  public void send(int code, Map<String, List<String>> headers, byte[] content) throws IOException {
    open(code, headers).write(content);
  }

  @Override
  public OutputStream open(int code, Map<String, List<String>> headers) {
    status = code;
    responseHeaders.putAll(headers);
    return responseBody;
  }

  @Override
  public boolean isBehindGateway() {
    return true;
  }
}
