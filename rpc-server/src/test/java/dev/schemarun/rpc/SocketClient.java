package dev.schemarun.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.net.URI;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/** The JDK's WebSocket client, with what it hears in a queue. A close is heard as "closed CODE". */
final class SocketClient implements WebSocket.Listener, AutoCloseable {
  private final BlockingQueue<String> heard = new LinkedBlockingQueue<>();
  private final StringBuilder message = new StringBuilder();
  final AtomicInteger pings = new AtomicInteger();
  final WebSocket socket;
  volatile long bytesPerSecond = Long.MAX_VALUE;

  SocketClient(int port, String path, String... headers) {
    WebSocket.Builder builder = Shop.CLIENT.newWebSocketBuilder();
    for (String header : headers) {
      builder.header(header.split(": ", 2)[0], header.split(": ", 2)[1]);
    }
    socket = builder.buildAsync(URI.create("ws://127.0.0.1:" + port + path), this).join();
  }

  void send(String text) {
    socket.sendText(text, true).join();
  }

  String next() throws InterruptedException {
    return requireNonNull(heard.poll(20, SECONDS), "the socket stayed silent");
  }

  @Override
  public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean isLast) {
    message.append(part);
    LockSupport.parkNanos(
        UTF_8.encode(part.toString()).remaining() * 1_000_000_000L / bytesPerSecond);
    if (isLast) {
      heard.add(message.toString());
      message.setLength(0);
    }
    from.request(1);
    return null;
  }

  @Override
  public CompletionStage<?> onPing(WebSocket from, ByteBuffer payload) {
    pings.incrementAndGet();
    from.request(1);
    return null;
  }

  @Override
  public CompletionStage<?> onPong(WebSocket from, ByteBuffer payload) {
    heard.add("pong " + UTF_8.decode(payload));
    from.request(1);
    return null;
  }

  @Override
  public CompletionStage<?> onClose(WebSocket from, int code, String reason) {
    heard.add(("closed " + code + " " + reason).strip());
    return null;
  }

  @Override
  public void close() {
    socket.abort();
  }
}
