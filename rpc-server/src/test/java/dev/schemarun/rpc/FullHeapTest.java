package dev.schemarun.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Runs a server in a JVM of its own, whose heap is small enough to fill. */
@Timeout(60)
class FullHeapTest {
  private static final List<byte[]> BALLAST = new ArrayList<>();

  @Test
  void whenTheHeapIsFullAllButAFewQueriesAreTurnedAway() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process server =
        new ProcessBuilder(
                java,
                "-Xmx128m",
                "-cp",
                System.getProperty("java.class.path"),
                getClass().getName())
            .redirectErrorStream(true)
            .start();
    try {
      // A read from a process cannot be interrupted, so it has a thread of its own.
      assertEquals(
          "SERVICE_UNAVAILABLE",
          assertTimeoutPreemptively(Duration.ofSeconds(50), server.inputReader(UTF_8)::readLine));
    } finally {
      server.destroyForcibly();
    }
  }

  /**
   * Prints the first outcome among queries that would wait for ever, unless a stream is ended too.
   */
  public static void main(String[] args) throws Exception {
    Workshop workshop = new Workshop();
    int port = HttpApi.builder(workshop.router()).authenticator(Shop.TOKEN).build().serve(0).port();
    List<CompletableFuture<?>> answers = new ArrayList<>();
    List<CompletableFuture<String>> streams = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      streams.add(send(port, "stream"));
      workshop.expect("started");
    }
    for (int i = 0; i < 8; i++) {
      answers.add(send(port, "query"));
      workshop.expect("started");
    }
    Runtime heap = Runtime.getRuntime();
    System.gc();
    long room = (long) (heap.maxMemory() * 0.92) - (heap.totalMemory() - heap.freeMemory());
    while (BALLAST.size() < room / 10_000) {
      BALLAST.add(new byte[10_000]);
    }
    String first =
        CompletableFuture.anyOf(answers.toArray(CompletableFuture<?>[]::new)).get().toString();
    Thread.sleep(1_000);
    System.out.println(
        streams.stream().anyMatch(CompletableFuture::isDone)
            ? "a stream was ended"
            : Transport.outcomeIn(first));
  }

  private static CompletableFuture<String> send(int port, String name) {
    return Shop.CLIENT
        .sendAsync(
            Shop.request(port, "POST /api/" + name + "?do=block", ""),
            HttpResponse.BodyHandlers.ofString())
        .thenApply(HttpResponse::body);
  }
}
