package dev.schemarun.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.net.http.HttpResponse;
import java.nio.file.Path;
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
      assertEquals("SERVICE_UNAVAILABLE", server.inputReader(UTF_8).readLine());
    } finally {
      server.destroyForcibly();
    }
  }

  /** Prints the first outcome among calls that would wait for ever. */
  public static void main(String[] args) throws Exception {
    Workshop workshop = new Workshop();
    int port = HttpApi.builder(workshop.router()).authenticator(Shop.TOKEN).build().serve(0).port();
    List<CompletableFuture<?>> answers = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      answers.add(
          Shop.CLIENT
              .sendAsync(
                  Shop.request(port, "POST /api/query?do=block", ""),
                  HttpResponse.BodyHandlers.ofString())
              .thenApply(HttpResponse::body));
      workshop.expect("started");
    }
    Runtime heap = Runtime.getRuntime();
    System.gc();
    long room = (long) (heap.maxMemory() * 0.92) - (heap.totalMemory() - heap.freeMemory());
    while (BALLAST.size() < room / 10_000) {
      BALLAST.add(new byte[10_000]);
    }
    System.out.println(
        Transport.outcomeIn(
            CompletableFuture.anyOf(answers.toArray(CompletableFuture<?>[]::new))
                .get()
                .toString()));
  }
}
