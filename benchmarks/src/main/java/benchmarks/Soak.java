package benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/** Two minutes of good calls, bad requests and dropped streams, watching the heap and threads. */
final class Soak {
  private static final int CLIENTS = 8;
  private static final int STAGES = 6;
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
          "%n| Seconds | Good calls | Bad requests | Dropped streams | Live heap KiB | Threads |%n|--:|--:|--:|--:|--:|--:|");
      for (int stage = 1; stage <= STAGES; stage++) {
        Callable<Boolean> load = () -> soak.load(Instant.now().plus(STAGE));
        for (Future<Boolean> done : clients.invokeAll(Collections.nCopies(CLIENTS, load))) {
          done.get();
        }
        Benchmarks.print(
            "| %d | %s | %s | %s | %d | %d |",
            stage * STAGE.toSeconds(),
            soak.good,
            soak.bad,
            soak.dropped,
            soak.liveHeap() / 1024,
            soak.threads());
      }
    } finally {
      clients.shutdownNow();
    }
  }

  /** Throws at the first wrong answer. */
  private boolean load(Instant end) throws IOException, InterruptedException {
    for (int i = 0; Instant.now().isBefore(end); i++) {
      expect(server.add(i, "1"), "200 {\"result\":{\"data\":" + (i + 1) + "}}");
      good.incrementAndGet();
      if (i % 5 == 0) {
        expect(server.add(i, i % 2 == 0 ? "%22x%22" : "%7B"), "400 {\"error\"");
        bad.incrementAndGet();
      }
      if (i % 100 == 0) {
        try (Socket socket = new Socket(server.base().getHost(), server.base().getPort())) {
          socket
              .getOutputStream()
              .write("GET /trpc/endless HTTP/1.1\r\nHost: localhost\r\n\r\n".getBytes(UTF_8));
          socket.getInputStream().skipNBytes(400);
        }
        dropped.incrementAndGet();
      }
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

  /** The histogram collects garbage first, and ends with the total in bytes. */
  private long liveHeap() throws IOException, InterruptedException {
    String jcmd = Path.of(Benchmarks.JAVA).resolveSibling("jcmd").toString();
    String histogram =
        Benchmarks.output(
                List.of(jcmd, Long.toString(server.process().pid()), "GC.class_histogram"))
            .strip();
    return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1));
  }

  private long threads() throws IOException {
    try (Stream<Path> tasks = Files.list(Path.of("/proc/" + server.process().pid() + "/task"))) {
      return tasks.count();
    }
  }
}
