package dev.schemarun.cli.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemarun.cli.internal.text.ControlCharacters;
import dev.schemarun.procedures.Resources;
import java.io.PrintStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * What a run that owns the process needs while it lasts. Whatever handlers print goes to stderr,
 * and Ctrl-C interrupts the run and waits a little for it to clean up; the JVM then exits with 130.
 */
public final class ProcessGuard implements Runnable {
  private static final int GRACE_SECONDS = 5;
  private static final int SECONDS_TO_CLOSE = 10;

  /** The stderr of the run that owns the process, for the logger, which belongs to no run. */
  static volatile @Nullable Sink processErr;

  private final Thread running = Thread.currentThread();
  private final Thread hook = new Thread(this, "schemarun-interrupt");
  private final CountDownLatch finished = new CountDownLatch(1);
  private final PrintStream stdout = System.out;
  private final PrintStream stderr = System.err;

  private volatile @Nullable Resources resources;

  private ProcessGuard() {}

  public static ProcessGuard begin(Sink err) {
    ProcessGuard guard = new ProcessGuard();
    processErr = err;
    if (err.isWindowsConsole()) {
      System.setErr(new PrintStream(err.around(err.asStream()), true, UTF_8));
    } else if (err.isTerminal()) {
      System.setErr(new PrintStream(err.around(System.err), true, System.err.charset()));
    }
    System.setOut(System.err);
    Runtime.getRuntime().addShutdownHook(guard.hook);
    // SLF4J would otherwise complain on stderr wherever a program has no logger for networknt.
    System.getProperties().putIfAbsent("slf4j.internal.verbosity", "ERROR");
    return guard;
  }

  /** Has the resources closed even if the run ignores its interrupt, or calls System.exit. */
  public void closeAtExit(Resources open) {
    resources = open;
  }

  public void end() {
    System.setOut(stdout);
    System.setErr(stderr);
    finished.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException ignored) {
      // The JVM is already on its way out.
    }
  }

  @Override
  public void run() {
    try {
      if (!isExiting()) {
        running.interrupt();
        finished.await(GRACE_SECONDS, TimeUnit.SECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      closeResources();
    }
  }

  private void closeResources() {
    try {
      if (resources != null) {
        resources.close(Duration.ofSeconds(SECONDS_TO_CLOSE));
      }
    } catch (IllegalStateException e) {
      stderr.println(ControlCharacters.text("error: " + e.getMessage()));
    }
  }

  /** A handler that calls System.exit waits for this hook, which must then not wait for it. */
  private boolean isExiting() {
    return Arrays.stream(running.getStackTrace())
        .anyMatch(frame -> frame.getClassName().equals("java.lang.Shutdown"));
  }
}
