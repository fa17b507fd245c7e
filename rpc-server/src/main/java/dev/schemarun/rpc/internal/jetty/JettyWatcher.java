package dev.schemarun.rpc.internal.jetty;

import dev.schemarun.rpc.internal.call.Workers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.CancelledKeyException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Watches over the requests that take a while. It notices clients who leave, which Jetty would not,
 * since it does not read from a connection until it has answered. And it turns queries away when
 * they fill the heap.
 */
final class JettyWatcher implements AutoCloseable {
  private static final long MILLIS_BETWEEN_LOOKS = 200;

  /** How many requests are left to run when the heap is full, so that some are still answered. */
  private static final int SPARED = 4;

  private final Set<JettyExchange> waiting = ConcurrentHashMap.newKeySet();
  private final Thread thread = Workers.newThread(this::watch);

  void start() {
    thread.start();
  }

  void add(JettyExchange exchange) {
    waiting.add(exchange);
  }

  void remove(JettyExchange exchange) {
    waiting.remove(exchange);
  }

  @Override
  public void close() {
    thread.interrupt();
  }

  private void watch() {
    try (Selector selector = Selector.open()) {
      while (true) {
        try {
          look(selector);
        } catch (OutOfMemoryError ignored) {
          // Keep watching, because ending calls is what will free the memory.
        }
      }
    } catch (InterruptedException ignored) {
      // The server has stopped.
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * One round of checks. It looks only at requests that were already there before its pause, so
   * quick calls cost nothing.
   */
  private void look(Selector selector) throws InterruptedException, IOException {
    JettyExchange[] earlier = waiting.toArray(new JettyExchange[0]);
    Thread.sleep(MILLIS_BETWEEN_LOOKS);
    // Use only the array that was made earlier. With a full heap, even making an iterator could
    // stall.
    if (earlier.length > SPARED && staysFull()) {
      for (int i = SPARED; i < earlier.length; i++) {
        earlier[i].calls().shed();
      }
    }
    for (JettyExchange exchange : earlier) {
      SocketChannel channel = waiting.contains(exchange) ? exchange.quietChannel() : null;
      if (channel != null && hasEnded(channel, selector) && waiting.remove(exchange)) {
        exchange.calls().cancel();
      }
    }
  }

  /**
   * Whether the heap is still nearly full after a collection. In that state the JVM would collect
   * garbage without end, and answer nobody. The collection is needed because the figures count
   * garbage as used.
   */
  private static boolean staysFull() {
    if (!isFull()) {
      return false;
    }
    System.gc();
    return isFull();
  }

  private static boolean isFull() {
    Runtime heap = Runtime.getRuntime();
    return heap.totalMemory() - heap.freeMemory() > heap.maxMemory() * 0.9;
  }

  /**
   * Whether the client has closed the connection: the socket is ready to be read, but has no bytes.
   * It reads nothing, because any bytes would belong to the next request.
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
