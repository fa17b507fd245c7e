package dev.schemarun.cli.internal.run;

import dev.schemarun.cli.internal.help.Screen;
import dev.schemarun.cli.internal.io.Host;
import dev.schemarun.cli.internal.io.Interruption;
import dev.schemarun.cli.internal.io.Safe;
import dev.schemarun.cli.internal.io.Sink;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.internal.Failures;
import dev.schemarun.procedures.internal.Plugins;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.channels.ClosedByInterruptException;

/** Turns a failure into words on stderr and an exit status. */
final class Reporter {
  static final int INTERRUPTED = 130;

  private final Host host;
  private final boolean isVerbose;

  /** A failure that needs no words. */
  static final class QuietFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  Reporter(Host host, boolean isVerbose) {
    this.host = host;
    this.isVerbose = isVerbose;
  }

  int report(Throwable thrown) {
    Throwable failure = Failures.unwrap(thrown);
    // What was printed before the failure is kept.
    host.out().tell("");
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
    host.err().tell(host.styleOf(host.err()).error("error:") + " " + Safe.text(message) + "\n");
    if (isVerbose) {
      trace(thrown);
    } else if (failure instanceof UsageException usage) {
      host.err().tell("\n" + new Screen(host, host.err()).afterError(usage.page));
    }
    Throwable origin = failure instanceof UsageException ? failure.getCause() : failure;
    return origin instanceof ProcedureException coded ? coded.exitCode() : 1;
  }

  void warn(Plugins.Fault fault) {
    host.warn(fault.message());
    if (isVerbose) {
      trace(fault.cause());
    }
  }

  void trace(Throwable failure) {
    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    host.err().tell(Safe.text(trace.toString()));
  }

  static boolean isInterruption(Throwable failure) {
    Throwable cause = Failures.unwrap(failure);
    return Thread.currentThread().isInterrupted()
        || cause instanceof InterruptedException
        || cause.getCause() instanceof InterruptedException
        || cause instanceof ClosedByInterruptException
        || cause instanceof Interruption;
  }
}
