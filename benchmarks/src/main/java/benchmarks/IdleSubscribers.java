package benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** What it costs a server to hold subscribers who get no events. */
final class IdleSubscribers {
  private static final int COUNT = 2_000;
  private static final Duration WATCH = Duration.ofSeconds(20);

  private IdleSubscribers() {}

  /** Opens one subscription, and returns what closes it. */
  private interface Subscriber {
    Closeable subscribe(URI base) throws Exception;
  }

  static void run() throws Exception {
    Benchmarks.print(
        "%n| %d idle | Live heap MiB | Resident MiB | Threads | Share of a core | A query, ms |%n|---|--:|--:|--:|--:|--:|",
        COUNT);
    HttpClient client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    measure("Event streams", client, IdleSubscribers::eventStream);
    measure("WebSockets", client, base -> webSocket(client, base));
  }

  private static void measure(String name, HttpClient client, Subscriber subscriber)
      throws Exception {
    List<Closeable> open = new ArrayList<>();
    try (Listener server =
        Listener.start(
            Benchmarks.runner(
                "-Xmx256m", Benchmarks.OWN, "--serve", "0", "--max-streams", "" + COUNT))) {
      while (open.size() < COUNT) {
        open.add(subscriber.subscribe(server.base()));
      }
      Thread.sleep(WATCH.toMillis());
      Duration before = cpuOf(server);
      Thread.sleep(WATCH.toMillis());
      double share = 100.0 * cpuOf(server).minus(before).toMillis() / WATCH.toMillis();
      List<Double> times = new ArrayList<>();
      for (int i = 0; i < 101; i++) {
        long start = System.nanoTime();
        int status =
            client
                .send(
                    HttpRequest.newBuilder(server.add(i, "1")).build(),
                    HttpResponse.BodyHandlers.discarding())
                .statusCode();
        if (status != 200) {
          throw new IllegalStateException("a query got " + status);
        }
        times.add((System.nanoTime() - start) / 1e6);
      }
      if (server.status("Threads") < COUNT) {
        throw new IllegalStateException("the server has dropped subscribers");
      }
      Benchmarks.print(
          "| %s | %d | %d | %d | %.0f%% | %.1f |",
          name,
          server.liveHeap() >> 20,
          server.status("VmRSS") >> 10,
          server.status("Threads"),
          share,
          Benchmarks.median(times));
    } finally {
      for (Closeable subscription : open) {
        subscription.close();
      }
    }
  }

  private static Closeable eventStream(URI base) throws IOException {
    Socket socket = new Socket(base.getHost(), base.getPort());
    socket
        .getOutputStream()
        .write("GET /trpc/idle HTTP/1.1\r\nHost: localhost\r\n\r\n".getBytes(UTF_8));
    socket.getInputStream().readNBytes(1);
    return socket;
  }

  private static Closeable webSocket(HttpClient client, URI base) {
    WebSocket socket =
        client
            .newWebSocketBuilder()
            .buildAsync(
                URI.create("ws://" + base.getAuthority() + "/trpc"), new WebSocket.Listener() {})
            .join();
    socket
        .sendText(
            "{\"id\": 1, \"method\": \"subscription\", \"params\": {\"path\": \"idle\"}}", true)
        .join();
    return socket::abort;
  }

  private static Duration cpuOf(Listener server) {
    return server.process().info().totalCpuDuration().orElseThrow();
  }
}
