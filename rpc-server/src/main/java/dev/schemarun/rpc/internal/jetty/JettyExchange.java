package dev.schemarun.rpc.internal.jetty;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.schemarun.rpc.internal.HttpService;
import dev.schemarun.rpc.internal.call.CallScope;
import dev.schemarun.rpc.internal.http.Exchange;
import dev.schemarun.rpc.internal.http.MessageSocket;
import dev.schemarun.rpc.internal.http.RequestHead;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;

/** One of Jetty's requests. */
final class JettyExchange implements Exchange {
  private final Request request;
  private final Response response;
  private final Callback callback;
  private final JettyWatcher watcher;
  private final JettySockets sockets;
  private final JettyBody body;

  private final RequestHead head;
  private final Object transport;
  private volatile @Nullable CallScope calls;
  private byte[] last = new byte[0];
  private boolean isHandedBack;

  JettyExchange(
      Request request,
      Response response,
      Callback callback,
      JettyWatcher watcher,
      JettySockets sockets) {
    this.request = request;
    this.response = response;
    this.callback = callback;
    this.watcher = watcher;
    this.sockets = sockets;
    this.body = new JettyBody(request);
    this.head = headOf(request);
    this.transport = request.getConnectionMetaData().getConnection().getEndPoint().getTransport();
  }

  void serve(HttpService service) {
    // The idle timeout is for stalled reads and writes. This keeps it from failing a request whose
    // handler is only slow.
    request.addIdleTimeoutListener(timeout -> false);
    try {
      service.handle(this);
      if (!isHandedBack) {
        complete(() -> {});
      }
    } catch (IOException e) {
      callback.failed(e);
    } finally {
      watcher.remove(this);
    }
  }

  /** The connection, once the whole request has been read; null before that. */
  @Nullable SocketChannel quietChannel() {
    return body.isRead() && transport instanceof SocketChannel channel ? channel : null;
  }

  CallScope calls() {
    return requireNonNull(calls);
  }

  @Override
  public void watch(CallScope scope) {
    calls = scope;
    watcher.add(this);
  }

  @Override
  public boolean upgrade(Function<MessageSocket, MessageSocket.Listener> opener) {
    sockets.upgrade(request, response, callback, opener);
    isHandedBack = true;
    return true;
  }

  @Override
  public RequestHead head() {
    return head;
  }

  @Override
  public InputStream body() {
    return body;
  }

  @Override
  public void send(int status, Map<String, List<String>> fields, byte[] content) {
    begin(status, fields);
    last = content;
  }

  @Override
  public OutputStream open(int status, Map<String, List<String>> fields) {
    begin(status, fields);
    return new FilterOutputStream(Content.Sink.asOutputStream(response)) {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        out.write(bytes, offset, length);
      }

      // The response ends after the hooks have torn down.
      @Override
      public void close() {}
    };
  }

  /**
   * Completes the response and ends the connection. Jetty cannot read another request on it until
   * this thread returns, which will take a while.
   */
  @Override
  public void finish() {
    complete(request.getConnectionMetaData().getConnection().getEndPoint()::shutdownOutput);
  }

  private void complete(Runnable afterWriting) {
    isHandedBack = true;
    response.write(
        true,
        ByteBuffer.wrap(last),
        Callback.from(
            () -> {
              afterWriting.run();
              body.discardRest(callback);
            },
            callback::failed));
  }

  private void begin(int status, Map<String, List<String>> fields) {
    response.setStatus(status);
    fields.forEach(
        (name, values) -> values.forEach(value -> response.getHeaders().add(name, value)));
    if (body.endsConnection()) {
      response.getHeaders().put("Connection", "close");
    }
  }

  private static RequestHead headOf(Request request) {
    HttpFields fields = request.getHeaders().asImmutable();
    SocketAddress client = request.getConnectionMetaData().getRemoteSocketAddress();
    return new RequestHead(
        request.getMethod(),
        "http",
        "",
        requireNonNullElse(request.getHttpURI().getPath(), "/"),
        requireNonNullElse(request.getHttpURI().getQuery(), ""),
        client instanceof InetSocketAddress address ? address.getAddress().getHostAddress() : "",
        name ->
            fields.contains(name)
                ? Optional.of(String.join(", ", fields.getValuesList(name)))
                : Optional.empty(),
        null);
  }
}
