package dev.schemarun.rpc.internal.jetty;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.CancelledKeyException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Notices clients who leave while they wait for an answer. Jetty does not read from a connection
 * until it has answered, so it never would.
 */
final class JettyDepartures implements AutoCloseable {
  private static final long MILLIS_BETWEEN_LOOKS = 200;

  private final Set<JettyExchange> waiting = ConcurrentHashMap.newKeySet();
  private final Thread watcher = new Thread(this::watch, "schemarun-departures");

  void start() {
    watcher.setDaemon(true);
    watcher.start();
  }

  void add(JettyExchange exchange) {
    waiting.add(exchange);
  }

  void remove(JettyExchange exchange) {
    waiting.remove(exchange);
  }

  @Override
  public void close() {
    watcher.interrupt();
  }

  /** Only those who have waited for a whole round are looked at, so quick calls cost nothing. */
  private void watch() {
    try (Selector selector = Selector.open()) {
      while (true) {
        List<JettyExchange> earlier = List.copyOf(waiting);
        Thread.sleep(MILLIS_BETWEEN_LOOKS);
        for (JettyExchange exchange : earlier) {
          SocketChannel channel = waiting.contains(exchange) ? exchange.quietChannel() : null;
          if (channel != null && hasEnded(channel, selector) && waiting.remove(exchange)) {
            exchange.depart();
          }
        }
      }
    } catch (InterruptedException ignored) {
      // The server has stopped.
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * A socket that is ready to be read and has no bytes is at its end. Nothing is taken from it,
   * since a next request may be there.
   */
  private static boolean hasEnded(SocketChannel channel, Selector selector) throws IOException {
    try {
      channel.register(selector, SelectionKey.OP_READ);
      return selector.selectNow() > 0 && channel.socket().getInputStream().available() == 0;
    } catch (IOException | CancelledKeyException e) {
      return true;
    } finally {
      selector.keys().forEach(SelectionKey::cancel);
      selector.selectNow();
    }
  }
}
