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
import dev.schemarun.schema.internal.support.Json;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.channels.ClosedByInterruptException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** Turns a failure into words on stderr and an exit status. */
public final class ErrorReporter {
  public static final int INTERRUPTED = 130;

  private final Environment env;
  private final boolean isVerbose;

  /** A failure that needs no words. */
  public static final class QuietFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  public ErrorReporter(Environment env, boolean isVerbose) {
    this.env = env;
    this.isVerbose = isVerbose;
  }

  public int report(Throwable thrown) {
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
    Throwable origin = failure instanceof UsageException ? failure.getCause() : failure;
    return origin instanceof ProcedureException coded ? coded.exitCode() : 1;
  }

  public void warn(Plugins.Fault fault) {
    env.warn(fault.message());
    if (isVerbose) {
      trace(fault.cause());
    }
  }

  public void trace(Throwable failure) {
    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    env.err().tell(ControlCharacters.text(trace.toString()));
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
