package benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;

/**
 * Times commands in interleaved rounds, so that a change in the machine's load affects them all
 * alike.
 */
final class Race {
  private final Map<String, Entrant> entrants = new LinkedHashMap<>();
  private final File stdin;

  private record Entrant(
      List<String> command,
      int status,
      Predicate<String> isRight,
      List<Double> millis,
      List<Double> mebibytes) {}

  Race(File stdin) {
    this.stdin = stdin;
  }

  /** Every run's output is checked, so that a fast failure cannot win. */
  Race add(String name, Predicate<String> isRight, List<String> command) {
    entrants.put(name, new Entrant(command, 0, isRight, new ArrayList<>(), new ArrayList<>()));
    return this;
  }

  /** Adds a command that must fail with this text in its error. */
  Race addRefusal(String name, String text, List<String> command) {
    entrants.put(
        name,
        new Entrant(command, 1, out -> out.contains(text), new ArrayList<>(), new ArrayList<>()));
    return this;
  }

  /** One round before these warms the caches and is not counted. */
  void run(int rounds) throws IOException, InterruptedException {
    Random random = new Random(1);
    for (int round = 0; round <= rounds; round++) {
      List<Entrant> order = new ArrayList<>(entrants.values());
      Collections.shuffle(order, random);
      for (Entrant entrant : order) {
        measure(entrant, round > 0);
      }
    }
    Benchmarks.print("%n| Command | Median ms | Peak MiB |%n|---|--:|--:|");
    entrants.forEach((name, entrant) ->
        Benchmarks.print(
            "| %s | %.0f | %.0f |",
            name, Benchmarks.median(entrant.millis), Benchmarks.median(entrant.mebibytes)));
    Benchmarks.print("%n| Ratio of medians | |%n|---|--:|");
  }

  void ratio(String name, String other) {
    Benchmarks.print("| %s ÷ %s | %.2f |", name, other, millisOf(name) / millisOf(other));
  }

  private double millisOf(String name) {
    return Benchmarks.median(requireNonNull(entrants.get(name)).millis);
  }

  private void measure(Entrant entrant, boolean counts) throws IOException, InterruptedException {
    Path out = Benchmarks.SCRATCH.resolve("out");
    Path peak = Benchmarks.SCRATCH.resolve("peak");
    List<String> command =
        new ArrayList<>(List.of("time", "-q", "-f", "%M", "-o", peak.toString()));
    command.addAll(entrant.command);
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectInput(stdin)
            .redirectOutput(out.toFile())
            .redirectErrorStream(true);
    builder.environment().put("XDG_CACHE_HOME", Benchmarks.SCRATCH.toString());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    Files.deleteIfExists(out);
    Files.deleteIfExists(peak);
    long start = System.nanoTime();
    int status = builder.start().waitFor();
    long nanos = System.nanoTime() - start;
    if (status != entrant.status || !entrant.isRight.test(Files.readString(out))) {
      throw new IllegalStateException(
          entrant.command + " gave a wrong answer: " + Files.readString(out));
    }
    if (counts) {
      entrant.millis.add(nanos / 1e6);
      entrant.mebibytes.add(Double.parseDouble(Files.readString(peak).strip()) / 1024);
    }
  }
}
