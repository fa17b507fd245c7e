package dev.schemarun.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.schemarun.rpc.internal.HttpService;
import dev.schemarun.rpc.internal.http.Exchange;
import dev.schemarun.rpc.internal.http.RequestHead;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A request that came whole, and its response, gathered to go back whole. */
final class GatewayExchange implements Exchange {
  final Map<String, String> requestHeaders = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  final Map<String, List<String>> responseHeaders = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final ByteArrayOutputStream responseBody = new ByteArrayOutputStream();
  int status;

  private final RequestHead head;
  private final byte[] body;

  /**
   * The path may start with a gateway's stage or base path. That part is moved from the path to the
   * mount.
   */
  GatewayExchange(
      String method,
      String mount,
      String path,
      String query,
      @Nullable String clientAddress,
      byte[] body) {
    int start = 0;
    while (start >= 0 && HttpService.areaOf(path.substring(start)).isEmpty()) {
      start = path.indexOf('/', start + 1);
    }
    start = Math.max(0, start);
    this.head =
        new RequestHead(
            method,
            "https",
            mount + path.substring(0, start),
            path.substring(start),
            query,
            requireNonNullElse(clientAddress, ""),
            name -> Optional.ofNullable(requestHeaders.get(name)),
            null);
    this.body = body;
  }

  void serve(HttpService service) {
    try {
      service.handle(this);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A gateway carries text as it is, and anything else in base64. */
  boolean isBinary() {
    return !Arrays.equals(responseBody.toByteArray(), responseBody.toString(UTF_8).getBytes(UTF_8));
  }

  String responseText() {
    return isBinary()
        ? Base64.getEncoder().encodeToString(responseBody.toByteArray())
        : responseBody.toString(UTF_8);
  }

  @Override
  public RequestHead head() {
    return head;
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
