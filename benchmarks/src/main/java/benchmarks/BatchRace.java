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
import java.time.LocalDate;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A million lines, against a loop of only the libraries: the typical command, then add. */
final class BatchRace {

  private static final int LINES = 1_000_000;

  private BatchRace() {}

  static void run() throws IOException, InterruptedException {
    LocalDate first = LocalDate.of(2026, 1, 5);
    race(
        "deploy",
        StartUpRace.pluginOf("HandWritten"),
        i ->
            "{\"service\":\"api-%d\",\"on\":\"%s\",\"tag\":[\"a\"]}"
                .formatted(i, first.plusDays(i % 365)),
        i ->
            "{\"service\":\"api-%d\",\"due\":\"%s\",\"replicas\":2}"
                .formatted(i, first.plusDays(i % 365 + 1)));
    race("add", CALCULATOR, i -> "[" + i + ",1]", i -> String.valueOf(i + 1));
  }

  private static void race(
      String command, String plugin, IntFunction<String> input, IntFunction<String> result)
      throws IOException, InterruptedException {
    Path lines =
        Files.write(SCRATCH.resolve("lines"), IntStream.range(0, LINES).mapToObj(input).toList());
    String answers =
        IntStream.range(0, LINES)
            .mapToObj(i -> "{\"result\":" + result.apply(i) + "}\n")
            .collect(joining());
    Race race =
        new Race(lines.toFile())
            .add(
                "bare loop",
                answers::equals,
                List.of(JAVA, "-Xmx64m", "-cp", RUNNER + ":" + OWN, "benchmarks.BareLoop", command))
            .add(command, answers::equals, runner("-Xmx64m", plugin, command, "--batch"));
    race.run(7);
    race.ratio(command, "bare loop");
  }
}
