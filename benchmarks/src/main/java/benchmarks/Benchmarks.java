package benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Runs the benchmarks from the project's root, and prints Markdown tables. */
public final class Benchmarks {
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();
  static final String RUNNER = "cli-runner/target/runner.jar";
  static final String CALCULATOR = "examples/calculator/target/calculator.jar";
  static final String OWN = "benchmarks/target/benchmarks.jar";
  static final Path SCRATCH = Path.of("benchmarks/target/scratch").toAbsolutePath();

  private Benchmarks() {}

  public static void main(String[] args) throws Exception {
    Files.createDirectories(SCRATCH);
    print("Java %s, %d processors", Runtime.version(), Runtime.getRuntime().availableProcessors());
    for (String name :
        args.length == 0
            ? List.of("start", "batch", "http", "soak", "idle", "mcp", "openapi", "tools")
            : List.of(args)) {
      switch (name) {
        case "start" -> StartUpRace.run();
        case "batch" -> BatchRace.run();
        case "http" -> Throughput.run();
        case "soak" -> Soak.run();
        case "idle" -> IdleSubscribers.run();
        case "mcp" -> McpRace.run();
        case "openapi" -> OpenApiRace.run();
        case "tools" -> ToolCallRace.run();
        case "wine" -> WineRace.run();
        default -> throw new IllegalArgumentException("there is no benchmark named " + name);
      }
    }
  }

  /** The runner's command line, with one JVM option. */
  static List<String> runner(String option, String jar, String... words) {
    return Stream.concat(
            Stream.of(JAVA, option, "-jar", RUNNER, "--procedures", jar), Stream.of(words))
        .toList();
  }

  /** A command line of the given start, and then of the words, which are split at spaces. */
  static List<String> command(String words, String... start) {
    return Stream.concat(Stream.of(start), Stream.of(words.split(" "))).toList();
  }

  /** The command's stdout. Throws if it fails. */
  static String output(List<String> command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IllegalStateException(command + " failed");
    }
    return out;
  }

  static double median(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
