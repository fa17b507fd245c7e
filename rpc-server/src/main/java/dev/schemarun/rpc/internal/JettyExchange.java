package dev.schemarun.rpc.internal;

import static java.util.Objects.requireNonNullElse;

import dev.schemarun.rpc.internal.exchange.Exchange;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** One of Jetty's requests. */
final class JettyExchange implements Exchange {
  private final Request request;
  private final Response response;
  private final Callback callback;
  private byte[] last = new byte[0];

  JettyExchange(Request request, Response response, Callback callback) {
    this.request = request;
    this.response = response;
    this.callback = callback;
  }

  void serve(HttpService service) {
    // Idle time is the client's: a slow handler is not cut off, but a stalled read or write is.
    request.addIdleTimeoutListener(timeout -> false);
    try {
      service.handle(this);
      response.write(true, ByteBuffer.wrap(last), callback);
    } catch (IOException e) {
      callback.failed(e);
    }
  }

  @Override
  public String method() {
    return request.getMethod();
  }

  @Override
  public String mount() {
    return "";
  }

  @Override
  public String path() {
    return requireNonNullElse(request.getHttpURI().getPath(), "/");
  }

  @Override
  public String query() {
    return requireNonNullElse(request.getHttpURI().getQuery(), "");
  }

  @Override
  public Optional<String> header(String name) {
    List<String> values = request.getHeaders().getValuesList(name);
    return values.isEmpty() ? Optional.empty() : Optional.of(String.join(", ", values));
  }

  @Override
  public InputStream body() {
    return Content.Source.asInputStream(request);
  }

  @Override
  public void send(int status, Map<String, List<String>> headers, byte[] body) {
    head(status, headers);
    last = body;
  }

  @Override
  public OutputStream open(int status, Map<String, List<String>> headers) {
    head(status, headers);
    return Content.Sink.asOutputStream(response);
  }

  private void head(int status, Map<String, List<String>> headers) {
    response.setStatus(status);
    headers.forEach(
        (name, values) -> values.forEach(value -> response.getHeaders().add(name, value)));
  }
}
