package dev.schemarun.remote.internal.mcp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.remote.internal.http.Waiting;
import dev.schemarun.schema.internal.support.Platform;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** A server's process, together with every process that it starts. Safe for many threads. */
final class ServerProcess {
  private static final Duration PATIENCE = Duration.ofSeconds(2);
  private static final int MOST_KEPT = 64 << 10;
  private static final int MOST_SHOWN = 2_000;
  private static final int MOST_LINES_SHOWN = 20;

  private final ServerEntry server;
  private final Process process;
  private final Thread stderrReader = Waiting.daemon(this::readStderr);

  /** The end of stderr, with one character for each byte. Only its reader sets it. */
  private volatile String stderr = "";

  private boolean isStopped;

  ServerProcess(ServerEntry server) {
    this.server = server;
    try {
      this.process = ServerCommand.builderFor(server).start();
    } catch (IOException | IllegalArgumentException e) {
      throw server.failure(ErrorCode.BAD_GATEWAY, "cannot be started: " + e.getMessage());
    }
    stderrReader.start();
    Waiting.daemon(this::stopWhenItDies).start();
  }

  InputStream stdout() {
    return process.getInputStream();
  }

  boolean isAlive() {
    return process.isAlive();
  }

  /** Writes to its stdin, and returns false if that is closed. Only one thread may write. */
  boolean write(byte[] line) {
    OutputStream stdin = process.getOutputStream();
    try {
      stdin.write(line);
      stdin.flush();
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /**
   * The end of its stderr, as the end of an error message; empty if it has printed nothing there.
   */
  String lastWords() {
    // The secrets are hidden before the text is cut, so that no part of one is left.
    String text = server.hide(new String(stderr.getBytes(ISO_8859_1), UTF_8)).strip();
    List<String> lines = text.substring(Math.max(0, text.length() - MOST_SHOWN)).lines().toList();
    return lines.isEmpty()
        ? ""
        : lines.stream()
            .skip(Math.max(0, lines.size() - MOST_LINES_SHOWN))
            .collect(joining("\n  ", "; the end of its stderr is:\n  ", ""));
  }

  /**
   * Closes its stdin, then asks it and its children to end, and at last forces them. Returns its
   * exit status.
   */
  synchronized int stop() {
    if (!isStopped) {
      isStopped = true;
      // Once a process has ended, its children can no longer be found through it.
      List<ProcessHandle> family =
          Stream.concat(Stream.of(process.toHandle()), process.descendants()).toList();
      // Closing would block if a write is stuck.
      Waiting.daemon(this::closeStdin).start();
      awaitUntil(() -> !process.isAlive());
      boolean hasGroup = signalGroup("TERM");
      family.forEach(ProcessHandle::destroy);
      awaitUntil(() -> family.stream().noneMatch(ProcessHandle::isAlive));
      family.forEach(ProcessHandle::destroyForcibly);
      if (hasGroup) {
        signalGroup("KILL");
      }
      awaitUntil(() -> !process.isAlive() && !stderrReader.isAlive());
    }
    return process.isAlive() ? -1 : process.exitValue();
  }

  /**
   * If the server dies, its children are ended at once. They could hold its stdout open, and later
   * its id may be another's. Process.onExit would run this in the common pool, which may have only
   * one thread.
   */
  private void stopWhenItDies() {
    try {
      process.waitFor();
      stop();
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
    }
  }

  /**
   * Sends a signal to the server's process group, which Java cannot do itself. Returns whether the
   * group had a member.
   */
  private boolean signalGroup(String signal) {
    if (Platform.isWindows()) {
      return false;
    }
    try {
      Process kill =
          new ProcessBuilder("/bin/sh", "-c", "kill -s " + signal + " -- -" + process.pid())
              .start();
      awaitUntil(() -> !kill.isAlive());
      return kill.isAlive() || kill.exitValue() == 0;
    } catch (IOException _) {
      return false;
    }
  }

  private void closeStdin() {
    try {
      process.getOutputStream().close();
    } catch (IOException ignored) {
      // The server has closed its end already.
    }
  }

  private void readStderr() {
    try (InputStream in = process.getErrorStream()) {
      byte[] buffer = new byte[8 << 10];
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        String all = stderr + new String(buffer, 0, count, ISO_8859_1);
        stderr = all.substring(Math.max(0, all.length() - MOST_KEPT));
      }
    } catch (IOException ignored) {
      // What has been read so far is all that there will be.
    }
  }

  /**
   * Waits for a limited time. An interrupt does not cut the wait short, because Ctrl-C is often why
   * the server is stopped.
   */
  private static void awaitUntil(BooleanSupplier isDone) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    boolean wasInterrupted = false;
    while (!isDone.getAsBoolean() && System.nanoTime() - deadline < 0) {
      try {
        Thread.sleep(2);
      } catch (InterruptedException e) {
        wasInterrupted = true;
      }
    }
    if (wasInterrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
