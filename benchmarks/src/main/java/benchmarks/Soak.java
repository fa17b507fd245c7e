package benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Two minutes of good calls, bad requests, and clients that stall or vanish, watching the heap and
 * threads.
 */
final class Soak {
  private static final int CLIENTS = 8;
  private static final int STAGES = 6;
  private static final int STALLED_PER_CLIENT = 8;
  private static final String HEAD = " HTTP/1.1\r\nHost: localhost\r\n";

  /** A stream that is not read, a query that never ends, and a body that never comes. */
  private static final List<String> STALLING =
      List.of(
          "GET /trpc/endless" + HEAD + "\r\n",
          "GET /trpc/slow" + HEAD + "\r\n",
          "POST /trpc/add" + HEAD + "Content-Type: application/json\r\nContent-Length: 9\r\n\r\n[");

  private static final Duration STAGE = Duration.ofSeconds(20);

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final AtomicLong good = new AtomicLong();
  private final AtomicLong bad = new AtomicLong();
  private final AtomicLong dropped = new AtomicLong();
  private final Listener server;

  private Soak(Listener server) {
    this.server = server;
  }

  static void run() throws Exception {
    ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
    try (Listener server =
        Listener.start(Benchmarks.runner("-Xmx64m", Benchmarks.OWN, "--serve", "0"))) {
      Soak soak = new Soak(server);
      Benchmarks.print(
          "%n| Seconds | Good calls | Bad requests | Stalled or vanished | Live heap KiB | Threads |%n|--:|--:|--:|--:|--:|--:|");
      for (int stage = 1; stage <= STAGES; stage++) {
        Callable<Boolean> load = () -> soak.load(Instant.now().plus(STAGE));
        for (Future<Boolean> done : clients.invokeAll(Collections.nCopies(CLIENTS, load))) {
          done.get();
        }
        // The server needs a moment to notice those who have just left.
        Thread.sleep(1_000);
        Benchmarks.print(
            "| %d | %s | %s | %s | %d | %d |",
            stage * STAGE.toSeconds(),
            soak.good,
            soak.bad,
            soak.dropped,
            server.liveHeap() / 1024,
            server.status("Threads"));
      }
    } finally {
      clients.shutdownNow();
    }
  }

  /** Throws at the first wrong answer. */
  private boolean load(Instant end) throws IOException, InterruptedException {
    Deque<Socket> stalled = new ArrayDeque<>();
    for (int i = 0; Instant.now().isBefore(end); i++) {
      expect(server.add(i, "1"), "200 {\"result\":{\"data\":" + (i + 1) + "}}");
      good.incrementAndGet();
      if (i % 5 == 0) {
        expect(server.add(i, i % 2 == 0 ? "%22x%22" : "%7B"), "400 {\"error\"");
        bad.incrementAndGet();
      }
      if (i % 100 == 0) {
        stalled.add(new Socket(server.base().getHost(), server.base().getPort()));
        stalled
            .getLast()
            .getOutputStream()
            .write(STALLING.get(i / 100 % STALLING.size()).getBytes(UTF_8));
        if (stalled.size() > STALLED_PER_CLIENT) {
          stalled.remove().close();
        }
        dropped.incrementAndGet();
      }
    }
    for (Socket socket : stalled) {
      socket.close();
    }
    return true;
  }

  private void expect(URI uri, String start) throws IOException, InterruptedException {
    HttpResponse<String> response =
        client.send(HttpRequest.newBuilder(uri).build(), HttpResponse.BodyHandlers.ofString());
    if (!(response.statusCode() + " " + response.body()).startsWith(start)) {
      throw new IllegalStateException(uri + " gave " + response.body());
    }
  }
}
