package dev.schemarun.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.cli.internal.ProgramRun;
import dev.schemarun.cli.internal.RunnerFlagList;
import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.process.Sink;
import dev.schemarun.cli.internal.stage.catalogue.ProgramSettings;
import dev.schemarun.cli.internal.text.ShellLine;
import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.Router;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;

/** A program that runs at a terminal made of streams, and the person who sits at it. */
final class Screen implements AutoCloseable {
  private final ByteArrayOutputStream shown = new ByteArrayOutputStream();
  private final PipedOutputStream keys = new PipedOutputStream();
  private final FutureTask<Integer> run;
  private int seen;

  Screen(Router router, Map<String, String> variables, String line) throws IOException {
    this(router, false, variables, line);
  }

  /** The runner itself, which takes the flags that name a source. */
  Screen(Map<String, String> variables, String line) throws IOException {
    this(Router.of(), true, variables, line);
  }

  private Screen(Router router, boolean discovers, Map<String, String> variables, String line)
      throws IOException {
    Map<String, String> all =
        new HashMap<>(Map.of("TERM", "xterm", "COLUMNS", "60", "NO_COLOR", "1"));
    all.putAll(variables);
    Environment env =
        new Environment(
            new PipedInputStream(keys),
            Environment.Source.KEYS,
            Sink.ofScreen(shown),
            Sink.ofScreen(shown),
            all::get);
    ProgramSettings settings =
        new ProgramSettings(
            "app",
            "1",
            "",
            List.of(router),
            discovers,
            Context.empty(),
            null,
            null,
            null,
            new RunnerFlagList());
    run =
        new FutureTask<>(
            () -> new ProgramRun(settings, env).run(ShellLine.posix(line).finished(), null, false));
    new Thread(run).start();
  }

  /**
   * Waits until the text appears, after whatever was waited for before, and then types the keys.
   */
  Screen at(String text, String typed) throws IOException {
    long deadline = System.nanoTime() + SECONDS.toNanos(20);
    while (text().indexOf(text, seen) < 0) {
      assertTrue(
          System.nanoTime() < deadline && !(run.isDone() && text().indexOf(text, seen) < 0),
          () -> "no '" + text + "' in:\n" + text());
      LockSupport.parkNanos(2_000_000);
    }
    seen = text().indexOf(text, seen) + text.length();
    keys.write(typed.getBytes(UTF_8));
    keys.flush();
    return this;
  }

  /** Waits for the program to end, and checks its status and the last that it showed. */
  void endsWith(int status, String last) throws Exception {
    assertEquals(status, run.get(20, SECONDS), this::text);
    assertTrue(text().endsWith(last), this::text);
  }

  /** All that has been shown, without the escape sequences that move and erase. */
  String text() {
    return raw().replaceAll("\033(\\[[0-9;?]*[a-zA-Z]|[=>])|\r", "");
  }

  String raw() {
    return shown.toString(UTF_8);
  }

  @Override
  public void close() throws IOException {
    keys.close();
    run.cancel(true);
  }
}
