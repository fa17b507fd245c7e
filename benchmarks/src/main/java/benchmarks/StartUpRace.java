package benchmarks;

import static benchmarks.Benchmarks.CALCULATOR;
import static benchmarks.Benchmarks.JAVA;
import static benchmarks.Benchmarks.OWN;
import static benchmarks.Benchmarks.SCRATCH;
import static benchmarks.Benchmarks.runner;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/** From the start of a process to its exit: the typical command, then add as the best case. */
final class StartUpRace {
  /** A JVM option that changes nothing, for the commands that need none. */
  private static final String PLAIN = "-Xshare:auto";

  private static final String PICOCLI = OWN + ":benchmarks/target/picocli.jar";
  private static final String DEPLOY = "deploy --service api --on 2026-01-05 --tag a";

  private final Race race = new Race(new File("/dev/null"));

  private StartUpRace() {}

  static void run() throws IOException, InterruptedException {
    StartUpRace all = new StartUpRace();
    all.enterTypical();
    all.enterBestCase();
    all.enterLargeSchema();
    all.race.run(Integer.getInteger("rounds", 41));
    for (String ratio :
        List.of(
            "hand-written/picocli",
            "generated/picocli",
            "hand-written/picocli, subcommand class",
            "generated/picocli, subcommand class",
            "hand-written, launcher/trpc-cli",
            "generated, launcher/trpc-cli",
            "refused, launcher/hand-written, launcher",
            "YAML, launcher/hand-written, launcher",
            "help, launcher/hand-written, launcher",
            "add/picocli add",
            "add, launcher/trpc-cli add",
            "Tab/add",
            "among 1,000/among 4")) {
      all.race.ratio(
          ratio.substring(0, ratio.indexOf('/')), ratio.substring(ratio.indexOf('/') + 1));
    }
  }

  private void enterTypical() throws IOException, InterruptedException {
    Predicate<String> isPlan = out -> out.contains("2026-01-06");
    String byHand = pluginOf("HandWritten");
    String generated = pluginOf("Generated");
    List<String> launcher = launcher(byHand, "byhand");
    Path yaml =
        Files.writeString(
            SCRATCH.resolve("deploy.yaml"), "service: api\non: 2026-01-05\ntag: [a]\n");
    race.add("bare JVM", "5\n"::equals, List.of(JAVA, "-cp", OWN, "benchmarks.BareJvm", "2", "3"))
        .add(
            "picocli",
            isPlan,
            with(List.of(JAVA, "-cp", PICOCLI, "benchmarks.PicocliDeploy"), DEPLOY))
        .add(
            "picocli, subcommand class",
            isPlan,
            with(List.of(JAVA, "-cp", PICOCLI, "benchmarks.PicocliSubcommand"), DEPLOY))
        .add("trpc-cli", isPlan, with(List.of("node", "benchmarks/node/deploy.js"), DEPLOY))
        .add("hand-written", isPlan, with(runner(PLAIN, byHand), DEPLOY))
        .add("generated", isPlan, with(runner(PLAIN, generated), DEPLOY))
        .add("hand-written, launcher", isPlan, with(launcher, DEPLOY))
        .add("generated, launcher", isPlan, with(launcher(generated, "generated"), DEPLOY))
        .addRefusal(
            "refused, launcher",
            "2 problems",
            with(launcher, "deploy --service API --on 2026-01-05 --stage prod"))
        .add("YAML, launcher", isPlan, with(launcher, "deploy --input-file=" + yaml))
        .add("help, launcher", out -> out.contains("--replicas"), with(launcher, "deploy --help"));
  }

  private void enterBestCase() throws IOException, InterruptedException {
    Predicate<String> isFive = "5\n"::equals;
    race.add(
            "picocli add",
            isFive,
            with(List.of(JAVA, "-cp", PICOCLI, "benchmarks.PicocliCalculator"), "add 2 3"))
        .add("trpc-cli add", isFive, with(List.of("node", "benchmarks/node/cli.js"), "add 2 3"))
        .add("add", isFive, with(runner(PLAIN, CALCULATOR), "add 2 3"))
        .add("add, launcher", isFive, with(launcher(CALCULATOR, "calc"), "add 2 3"))
        .add(
            "Tab",
            out -> out.contains("divide"),
            runner(PLAIN, CALCULATOR, "--schemarun-complete", "bash", "calc d", "d"))
        .add("among 4", isFive, with(runner("-Dcount=4", OWN), "add 2 3"))
        .add("among 1,000", isFive, with(runner("-Dcount=1000", OWN), "add 2 3"));
  }

  /** The property "schema" may name a file whose properties are all optional. */
  private void enterLargeSchema() {
    String file = System.getProperty("schema");
    if (file != null) {
      List<String> command = List.of(JAVA, "-jar", Benchmarks.RUNNER, "--schema", file);
      race.add("large schema", out -> out.startsWith("{"), command)
          .add("large schema, help", out -> out.contains("Usage:"), with(command, "--help"));
    }
  }

  /** Builds a plug-in jar in which only this provider is registered. */
  static String pluginOf(String provider) throws IOException {
    Path folder = SCRATCH.resolve(provider);
    Files.writeString(
        Files.createDirectories(folder.resolve("META-INF/services"))
            .resolve("dev.schemarun.procedures.ProcedureProvider"),
        "benchmarks.deploy." + provider);
    String jar = folder + ".jar";
    if (ToolProvider.findFirst("jar")
            .orElseThrow()
            .run(
                System.err,
                System.err,
                "cf",
                jar,
                "-C",
                folder.toString(),
                ".",
                "-C",
                "benchmarks/target/classes",
                "benchmarks/deploy")
        != 0) {
      throw new IOException("cannot make " + jar);
    }
    return jar;
  }

  static List<String> launcher(String plugin, String name)
      throws IOException, InterruptedException {
    return List.of(
        "sh",
        Files.writeString(
                SCRATCH.resolve(name),
                Benchmarks.output(runner(PLAIN, plugin, "--print-launcher", name)))
            .toString());
  }

  static List<String> with(List<String> command, String words) {
    return Stream.concat(command.stream(), Stream.of(words.split(" "))).toList();
  }
}
