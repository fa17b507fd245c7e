package benchmarks;

import static benchmarks.Benchmarks.CALCULATOR;
import static benchmarks.Benchmarks.JAVA;
import static benchmarks.Benchmarks.OWN;
import static benchmarks.Benchmarks.RUNNER;
import static benchmarks.Benchmarks.SCRATCH;
import static benchmarks.Benchmarks.runner;
import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Who races whom, for start-up and for a batch. */
final class Races {
  /** The JVM's default, so that every command has one option. */
  private static final String PLAIN = "-Xshare:auto";

  private static final int LINES = 1_000_000;

  private Races() {}

  static void startUp() throws IOException, InterruptedException {
    Path launcher =
        Files.writeString(
            SCRATCH.resolve("calc"),
            Benchmarks.output(runner(PLAIN, CALCULATOR, "--print-launcher", "calc")));
    Predicate<String> isFive = "5\n"::equals;
    Race race =
        new Race(new File("/dev/null"))
            .add("bare JVM", isFive, List.of(JAVA, "-cp", OWN, "benchmarks.BareJvm", "2", "3"))
            .add(
                "picocli",
                isFive,
                List.of(
                    JAVA,
                    "-cp",
                    OWN + ":benchmarks/target/picocli.jar",
                    "benchmarks.PicocliCalculator",
                    "add",
                    "2",
                    "3"))
            .add("trpc-cli", isFive, List.of("node", "benchmarks/node/cli.js", "add", "2", "3"))
            .add("add", isFive, runner(PLAIN, CALCULATOR, "add", "2", "3"))
            .add("launcher", isFive, List.of("sh", launcher.toString(), "add", "2", "3"))
            .add("help", out -> out.contains("divide"), runner(PLAIN, CALCULATOR, "--help"))
            .add(
                "Tab",
                out -> out.contains("divide"),
                runner(PLAIN, CALCULATOR, "--schemarun-complete", "bash", "calc d", "d"))
            .add("among 4", isFive, runner("-Dcount=4", OWN, "add", "2", "3"))
            .add("among 1,000", isFive, runner("-Dcount=1000", OWN, "add", "2", "3"));
    race.run(Integer.getInteger("rounds", 41));
    race.ratio("add", "picocli");
    race.ratio("launcher", "trpc-cli");
    race.ratio("launcher", "bare JVM");
    race.ratio("help", "add");
    race.ratio("Tab", "add");
    race.ratio("among 1,000", "among 4");
  }

  static void batch() throws IOException, InterruptedException {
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
