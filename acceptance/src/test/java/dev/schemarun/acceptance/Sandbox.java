package dev.schemarun.acceptance;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A folder that is the home and working folder of real processes, all ended after the test. */
final class Sandbox implements AfterEachCallback {
  static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  static final Path RUNNER = ROOT.resolve("cli-runner/target/runner.jar");
  static final Path NODE_TESTS = ROOT.resolve("acceptance/src/test/node");
  private static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("patience.seconds", 60));

  final Path folder;
  final Map<String, String> environment = new HashMap<>();
  private final List<Process> started = new CopyOnWriteArrayList<>();
  private final List<Runnable> cleanUps = new ArrayList<>();

  Sandbox() {
    try {
      folder = Files.createTempDirectory("sandbox").toRealPath();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    environment.putAll(
        Map.of("HOME", folder.toString(), "LC_ALL", "C.UTF-8", "RUNNER", RUNNER.toString()));
    String home = System.getProperty("java.home");
    environment.put("JAVA_HOME", home);
    environment.put("PATH", folder + "/bin:" + home + "/bin:" + System.getenv("PATH"));
  }

  static String example(String name) {
    return ROOT.resolve("examples/" + name + "/target/" + name + ".jar").toString();
  }

  List<String> runnerCommand(String... words) {
    List<String> command =
        new ArrayList<>(
            List.of(environment.get("JAVA_HOME") + "/bin/java", "-jar", RUNNER.toString()));
    command.addAll(List.of(words));
    return command;
  }

  Outcome runner(String... words) {
    return run(runnerCommand(words));
  }

  /** Runs a line of POSIX shell, in which "runner" is the runner. */
  Outcome sh(String line) {
    return run(List.of("sh", "-c", "runner() { java -jar \"$RUNNER\" \"$@\"; }\n" + line));
  }

  Outcome run(List<String> command) {
    try {
      Path out =
          Files.createTempFile(Files.createDirectories(folder.resolve(".streams")), "out", "");
      Path err = Path.of(out + ".err");
      Process process =
          start(builder(command).redirectOutput(out.toFile()).redirectError(err.toFile()));
      process.getOutputStream().close();
      assertTrue(process.waitFor(10, TimeUnit.MINUTES), () -> command + " hangs");
      return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  ProcessBuilder builder(List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().clear();
    builder.environment().putAll(environment);
    return builder;
  }

  Process start(ProcessBuilder builder) throws IOException {
    Process process = builder.start();
    started.add(process);
    return process;
  }

  Path write(String name, String text) {
    try {
      Path file = folder.resolve(name);
      Files.createDirectories(file.getParent());
      Files.writeString(file, text);
      assertTrue(!text.startsWith("#!") || file.toFile().setExecutable(true));
      return file;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String read(String name) {
    try {
      return Files.exists(folder.resolve(name)) ? Files.readString(folder.resolve(name)) : "";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  /** Waits until what is looked at passes the test, and returns it. */
  static String await(Supplier<String> look, Predicate<String> test) {
    Instant deadline = Instant.now().plus(PATIENCE);
    String seen = look.get();
    for (; !test.test(seen); seen = look.get()) {
      assertTrue(Instant.now().isBefore(deadline), "gave up waiting, and last saw:\n" + seen);
      LockSupport.parkNanos(30_000_000);
    }
    return seen;
  }

  void afterwards(Runnable cleanUp) {
    cleanUps.add(cleanUp);
  }

  @Override
  public void afterEach(ExtensionContext context) throws IOException, InterruptedException {
    cleanUps.forEach(Runnable::run);
    for (Process process : started) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().waitFor();
    }
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    }
  }

  /** The jars of the tests' class path whose places match, as a path. */
  static String jars(String pattern) {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(Pattern.compile(pattern).asPredicate())
        .collect(joining(File.pathSeparator));
  }
}
