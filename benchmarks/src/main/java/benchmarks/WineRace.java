package benchmarks;

import static benchmarks.Benchmarks.CALCULATOR;
import static benchmarks.Benchmarks.RUNNER;
import static benchmarks.Benchmarks.SCRATCH;
import static benchmarks.Benchmarks.command;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Times the launcher for cmd beside java -jar, on a JDK for Windows under Wine. */
final class WineRace {
  private static final int ROUNDS = 11;

  private WineRace() {}

  static void run() throws IOException, InterruptedException {
    Benchmarks.output(wine("", "wineboot", "--init"));
    Benchmarks.output(wine("", "sh", "-c", "wineserver -w && wineserver -p >/dev/null 2>&1"));
    try {
      race(
          windowsPath(
              requireNonNull(System.getenv("WINDOWS_JAVA_HOME"), "WINDOWS_JAVA_HOME is not set")));
    } finally {
      Benchmarks.output(wine("", "wineserver", "-k"));
    }
  }

  private static void race(String home) throws IOException, InterruptedException {
    String java = home + "\\bin\\java.exe";
    String runner = "-jar " + RUNNER + " --procedures " + CALCULATOR;
    Path launcher =
        Files.writeString(
            SCRATCH.resolve("calculator.cmd"),
            Benchmarks.output(inCmd(home, java, runner + " --print-launcher calculator.cmd")));
    Predicate<String> isSum = out -> out.endsWith("5\n");
    Race race =
        new Race(new File("/dev/null"))
            .add("java -version", out -> out.contains("openjdk"), inCmd(home, java, "-version"))
            .add("java -jar", isSum, inCmd(home, java, runner + " add 2 3"))
            .add("launcher", isSum, inCmd(home, windowsPath(launcher.toString()), "add 2 3"));
    race.run(ROUNDS);
    race.ratio("launcher", "java -jar");
  }

  private static List<String> inCmd(String home, String program, String words) {
    return command(words, wine(home, "wine", "cmd", "/c", program).toArray(String[]::new));
  }

  private static List<String> wine(String home, String... words) {
    return Stream.concat(
            Stream.of(
                "env",
                "WINEPREFIX=" + SCRATCH.resolve("wine"),
                "WINEDLLOVERRIDES=mscoree,mshtml=",
                "WINEDEBUG=-all",
                "JAVA_HOME=" + home),
            Stream.of(words))
        .toList();
  }

  private static String windowsPath(String path) {
    return "Z:" + path.replace('/', '\\');
  }
}
