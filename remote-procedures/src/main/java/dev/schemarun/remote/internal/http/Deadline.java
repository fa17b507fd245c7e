package dev.schemarun.remote.internal.http;

import static java.util.Objects.requireNonNullElse;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.TimerTask;
import org.apache.hc.core5.http.MessageConstraintException;
import org.jspecify.annotations.Nullable;

/**
 * Ends one exchange when its time is up, or when the thread that waits for it is interrupted. A
 * blocked socket notices neither, so a timer looks now and then, and closes the connection.
 */
final class Deadline extends TimerTask {
  static final long MILLIS_BETWEEN_LOOKS = 100;

  private final RemoteRequest request;
  private final Attempt attempt;
  private final Duration limit;
  private final Runnable disconnect;
  private volatile long startedAt = System.nanoTime();
  private volatile Scope scope = Scope.WHOLE_EXCHANGE;
  private volatile @Nullable Thread waiting;
  private volatile boolean hasPassed;
  private volatile String status = "";

  /** What the time limit applies to. */
  enum Scope {
    WHOLE_EXCHANGE,
    EACH_READ,
    NOTHING
  }

  /** A step that blocks on the connection. */
  interface Step<T> {
    T run() throws IOException;
  }

  Deadline(RemoteRequest request, Attempt attempt, Duration limit, Runnable disconnect) {
    this.attempt = attempt;
    this.request = request;
    this.limit = limit;
    this.disconnect = disconnect;
  }

  /** From now on a failure says that the server did answer, with this status. */
  void answered(String statusLine) {
    status = statusLine;
  }

  void applyTo(Scope other) {
    scope = other;
  }

  /** Runs the step, and puts its failure in words for the user. */
  <T> T await(Step<T> step) {
    if (scope == Scope.EACH_READ) {
      startedAt = System.nanoTime();
    }
    waiting = Thread.currentThread();
    try {
      return step.run();
    } catch (IOException | IllegalStateException e) {
      if (Thread.currentThread().isInterrupted()) {
        throw Waiting.interrupted();
      }
      throw hasPassed
          ? failure(
              ErrorCode.GATEWAY_TIMEOUT, "passed the time limit of " + Waiting.inSeconds(limit), "")
          : failure(ErrorCode.BAD_GATEWAY, "failed", ": " + describe(e));
    } finally {
      waiting = null;
    }
  }

  /** Closes the connection, unless its answer has been read to the end and it is free again. */
  void hangUp() {
    cancel();
    disconnect.run();
  }

  @Override
  public void run() {
    Thread thread = waiting;
    boolean isRunning =
        scope == Scope.WHOLE_EXCHANGE || (scope == Scope.EACH_READ && thread != null);
    hasPassed = isRunning && System.nanoTime() - startedAt > limit.toNanos();
    if (hasPassed || (thread != null && thread.isInterrupted())) {
      hangUp();
    }
  }

  /**
   * A change that was sent and not answered has an outcome that nobody knows, and the failure says
   * so.
   */
  private ProcedureException failure(ErrorCode code, String what, String reason) {
    String outcome =
        request.isSafe() || !status.isEmpty()
            ? ""
            : attempt.isSent() ? ", and may still take effect" : " before it was sent";
    return new ProcedureException(
        code,
        request
            + (status.isEmpty() ? " " : " answered " + status + ", and then ")
            + what
            + outcome
            + reason);
  }

  private static String describe(Exception failure) {
    if (failure instanceof UnknownHostException) {
      return "there is no host " + String.valueOf(failure.getMessage()).split(":", 2)[0];
    }
    if (failure instanceof MessageConstraintException) {
      return "the answer's headers are past the limit of "
          + (HttpSender.HEADER_LIMITS.getMaxLineLength() >> 10)
          + " KiB in a line, or "
          + HttpSender.HEADER_LIMITS.getMaxHeaderCount()
          + " lines";
    }
    if (failure instanceof ConnectException) {
      return "cannot c"
          + String.valueOf(failure.getMessage())
              .replaceFirst("^C(onnect to \\S+).* failed(: .*)", "$1$2");
    }
    if (String.valueOf(failure.getMessage()).contains("PKIX")) {
      return "Java does not trust the server's certificate; -Djavax.net.ssl.trustStore=FILE names other certificates to trust";
    }
    return requireNonNullElse(failure.getMessage(), "the connection broke");
  }
}
