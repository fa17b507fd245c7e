package dev.schemarun.cli.internal.help;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.process.Interruption;
import dev.schemarun.cli.internal.process.Sink;
import dev.schemarun.cli.internal.stage.command.UsageException;
import dev.schemarun.cli.internal.text.ControlCharacters;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.host.Failures;
import dev.schemarun.procedures.host.Plugins;
import dev.schemarun.schema.Problem;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.support.Json;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.channels.ClosedByInterruptException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** Turns a failure into words on stderr and an exit status. */
public final class ErrorReporter {
  public static final int INTERRUPTED = 130;

  private final Environment env;
  private final boolean isVerbose;
  private final int usageStatus;

  /** A failure that needs no words. */
  public static final class QuietFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  public ErrorReporter(Environment env, boolean isVerbose) {
    this(env, isVerbose, 1);
  }

  public ErrorReporter(Environment env, boolean isVerbose, int usageStatus) {
    this.env = env;
    this.isVerbose = isVerbose;
    this.usageStatus = usageStatus;
  }

  /**
   * Reports a failure from before any procedure has run. Then a bad argument or an unreadable input
   * can only be the user's mistake.
   */
  public int reportBeforeCall(Throwable thrown) {
    return report(
        thrown,
        thrown instanceof UsageException
            || thrown instanceof IllegalArgumentException
            || thrown instanceof UnreadableException);
  }

  public int report(Throwable thrown) {
    return report(thrown, thrown instanceof UsageException);
  }

  private int report(Throwable thrown, boolean isUsage) {
    Throwable failure = Failures.unwrap(thrown);
    // What was printed before the failure is kept.
    env.out().tell("");
    if (isInterruption(failure)) {
      return INTERRUPTED;
    }
    if (failure instanceof QuietFailure) {
      return 1;
    }
    if (failure instanceof Sink.ClosedException closed && closed.hasReaderLeft()) {
      return 0;
    }
    Throwable origin = failure instanceof UsageException ? failure.getCause() : failure;
    ProcedureException coded = origin instanceof ProcedureException known ? known : null;
    if (env.err().takesJson()) {
      tellJson(Failures.describe(failure), coded, isUsage, isVerbose ? thrown : null);
    } else {
      tellText(thrown, failure);
    }
    return coded != null && coded.exitCode() != 1 ? coded.exitCode() : isUsage ? usageStatus : 1;
  }

  private void tellJson(
      String message,
      @Nullable ProcedureException coded,
      boolean isUsage,
      @Nullable Throwable traced) {
    ErrorCode code =
        coded != null
            ? coded.code()
            : isUsage ? ErrorCode.BAD_REQUEST : ErrorCode.INTERNAL_SERVER_ERROR;
    ObjectNode error = Json.NODES.objectNode().put("code", code.name()).put("message", message);
    if (coded != null && !coded.details().isMissingNode()) {
      error.set("details", coded.details());
    }
    for (Problem problem : coded == null ? List.<Problem>of() : coded.problems()) {
      error
          .withArrayProperty("problems")
          .addObject()
          .put("pointer", problem.pointer())
          .put("keyword", problem.keyword())
          .put("message", problem.message());
    }
    env.err().tellJson("error", traced == null ? error : error.put("trace", traceOf(traced)));
  }

  private void tellText(Throwable thrown, Throwable failure) {
    String message = Failures.describe(failure);
    if (failure instanceof ProcedureException coded && coded.code() != ErrorCode.BAD_REQUEST) {
      message += " (" + coded.code() + ")";
    }
    if (failure instanceof ProcedureException coded && !coded.details().isMissingNode()) {
      message += "\n" + Json.compact(coded.details());
    }
    env.err()
        .tell(
            env.styleOf(env.err()).error("error:") + " " + ControlCharacters.text(message) + "\n");
    if (isVerbose) {
      trace(thrown);
    } else if (failure instanceof UsageException usage) {
      env.err().tell("\n" + new HelpScreen(env, env.err()).afterError(HelpPages.after(usage)));
    }
  }

  public void warn(Plugins.Fault fault) {
    env.warn(fault.message());
    if (isVerbose) {
      trace(fault.cause());
    }
  }

  public void trace(Throwable failure) {
    if (env.err().takesJson()) {
      env.warn(traceOf(failure));
    } else {
      env.err().tell(ControlCharacters.text(traceOf(failure)));
    }
  }

  private static String traceOf(Throwable failure) {
    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    return trace.toString();
  }

  public static boolean isInterruption(Throwable failure) {
    Throwable cause = Failures.unwrap(failure);
    return Thread.currentThread().isInterrupted()
        || cause instanceof InterruptedException
        || cause.getCause() instanceof InterruptedException
        || cause instanceof ClosedByInterruptException
        || cause instanceof Interruption;
  }

  /**
   * Writes an entry in a server's log. A ProcedureException gets one line, unless it has a cause.
   * Any other failure gets its stack trace.
   */
  public void log(String what, Throwable failure) {
    boolean isMeant = failure instanceof ProcedureException && failure.getCause() == null;
    if (env.err().takesJson()) {
      tellJson(
          what + ": " + Failures.describe(failure),
          failure instanceof ProcedureException coded ? coded : null,
          false,
          isMeant ? null : failure);
      return;
    }
    env.err()
        .tell(
            Instant.now().truncatedTo(ChronoUnit.MILLIS)
                + " error: "
                + ControlCharacters.line(isMeant ? what + ": " + failure.getMessage() : what)
                + "\n");
    if (!isMeant) {
      trace(failure);
    }
  }
}
