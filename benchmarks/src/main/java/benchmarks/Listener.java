package benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A server process on a loopback port of its own choosing. */
record Listener(Process process, URI base) implements AutoCloseable {
  static Listener start(List<String> command) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("NODE_ENV", "production");
    Process process = builder.start();
    BufferedReader log = process.errorReader(UTF_8);
    URI base =
        URI.create(requireNonNull(log.readLine(), "the server did not start").split(" ", -1)[2]);
    Thread relay = new Thread(() -> log.lines().forEach(System.err::println));
    relay.setDaemon(true);
    relay.start();
    return new Listener(process, base);
  }

  URI add(int left, String right) {
    return base.resolve("/trpc/add?input=%5B" + left + "," + right + "%5D");
  }

  /**
   * The bytes in the server's heap after a collection, which is the last line of a class histogram.
   */
  long liveHeap() throws IOException, InterruptedException {
    String jcmd = Path.of(Benchmarks.JAVA).resolveSibling("jcmd").toString();
    String histogram =
        Benchmarks.output(List.of(jcmd, Long.toString(process.pid()), "GC.class_histogram"))
            .strip();
    return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1));
  }

  /** A number from Linux's status of the process, such as Threads. */
  long status(String name) throws IOException {
    return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
        .filter(line -> line.startsWith(name + ":"))
        .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
        .findFirst()
        .orElseThrow();
  }

  @Override
  public void close() {
    process.toHandle().destroy();
    process.onExit().join();
  }
}
