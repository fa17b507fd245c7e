package benchmarks;

import static benchmarks.Benchmarks.CALCULATOR;
import static benchmarks.Benchmarks.JAVA;
import static benchmarks.Benchmarks.OWN;
import static benchmarks.Benchmarks.RUNNER;
import static benchmarks.Benchmarks.SCRATCH;
import static benchmarks.Benchmarks.runner;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** A million lines, against a loop of only the libraries. */
final class BatchRace {

  private static final int LINES = 1_000_000;

  private BatchRace() {}

  static void run() throws IOException, InterruptedException {
    Path lines =
        Files.write(
            SCRATCH.resolve("lines"),
            IntStream.range(0, LINES).mapToObj(i -> "[" + i + ",1]").toList());
    String answers =
        IntStream.rangeClosed(1, LINES)
            .mapToObj(i -> "{\"result\":" + i + "}\n")
            .collect(joining());
    Race race =
        new Race(lines.toFile())
            .add(
                "bare loop",
                answers::equals,
                List.of(JAVA, "-Xmx64m", "-cp", RUNNER + ":" + OWN, "benchmarks.BareLoop"))
            .add("batch", answers::equals, runner("-Xmx64m", CALCULATOR, "add", "--batch"));
    race.run(7);
    race.ratio("batch", "bare loop");
  }
}
