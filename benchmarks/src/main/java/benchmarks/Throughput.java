package benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The typical mutation and the simplest query under wrk, here and in tRPC's own server, in
 * alternating rounds.
 */
final class Throughput {
  private static final int ROUNDS = 3;
  private static final Pattern RATE = Pattern.compile("Requests/sec:\\s+([\\d.]+)");
  private static final Pattern P99 = Pattern.compile("99%\\s+([\\d.]+)(us|ms|s)");

  private final List<String> target;
  private final List<Double> rates = new ArrayList<>();
  private final List<Double> p99s = new ArrayList<>();

  /** Warms the server up. "target" holds wrk's arguments for the request. */
  private Throughput(List<String> target) throws IOException, InterruptedException {
    this.target = target;
    wrk("30s");
  }

  static void run() throws IOException, InterruptedException {
    race(
        "deploy",
        StartUpRace.pluginOf("HandWritten"),
        server ->
            List.of(
                "-s", "benchmarks/deploy.lua", server.base().resolve("/trpc/deploy").toString()));
    race("add", Benchmarks.CALCULATOR, server -> List.of(server.add(2, "3").toString()));
  }

  private static void race(String name, String plugin, Function<Listener, List<String>> target)
      throws IOException, InterruptedException {
    try (Listener runner = Listener.start(Benchmarks.runner("-Xmx256m", plugin, "--serve", "0"));
        Listener node = Listener.start(List.of("node", "benchmarks/node/server.js"))) {
      Throughput ours = new Throughput(target.apply(runner));
      Throughput theirs = new Throughput(target.apply(node));
      for (int round = 0; round < ROUNDS; round++) {
        ours.measure();
        theirs.measure();
      }
      Benchmarks.print("%n| %s | Requests a second | p99 ms |%n|---|--:|--:|", name);
      Benchmarks.print(
          "| Schemarun | %.0f | %.1f |",
          Benchmarks.median(ours.rates), Benchmarks.median(ours.p99s));
      Benchmarks.print(
          "| @trpc/server | %.0f | %.1f |",
          Benchmarks.median(theirs.rates), Benchmarks.median(theirs.p99s));
      Benchmarks.print(
          "| Ratio | %.1f | |", Benchmarks.median(ours.rates) / Benchmarks.median(theirs.rates));
    }
  }

  private void measure() throws IOException, InterruptedException {
    String report = wrk("8s");
    Matcher rate = RATE.matcher(report);
    Matcher p99 = P99.matcher(report);
    if (!rate.find()
        || !p99.find()
        || report.contains("Non-2xx")
        || report.contains("Socket errors")) {
      throw new IllegalStateException(report);
    }
    rates.add(Double.valueOf(rate.group(1)));
    p99s.add(
        Double.parseDouble(p99.group(1))
            * (p99.group(2).equals("us") ? 0.001 : p99.group(2).equals("s") ? 1000 : 1));
  }

  private String wrk(String time) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of("wrk", "-t1", "-c32", "-d" + time, "--latency"));
    command.addAll(target);
    return Benchmarks.output(command);
  }
}
