package dev.schemarun.cli.internal.run;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import dev.schemarun.cli.internal.input.Input;
import dev.schemarun.cli.internal.io.Host;
import dev.schemarun.cli.internal.io.Interruption;
import dev.schemarun.cli.internal.io.Sink;
import dev.schemarun.cli.internal.words.RunnerFlag;
import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.internal.Entry;
import dev.schemarun.procedures.internal.Failures;
import dev.schemarun.procedures.internal.Invocation;
import dev.schemarun.schema.internal.json.JsonReader;
import dev.schemarun.schema.internal.json.JsonWriter;
import dev.schemarun.schema.internal.json.LineReader;
import dev.schemarun.schema.internal.json.UnreadableException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Calls a command once for each line of stdin, in constant memory. */
final class Batch {
  private final Host host;
  private final Input input;
  private final Context context;
  private final Entry entry;
  private final boolean isDryRun;

  /** The input's flags and variables are laid over every line. */
  Batch(Host host, Input input, Context context) {
    this.host = host;
    this.input = input;
    this.context = context;
    this.entry = input.command().entry();
    this.isDryRun = input.arguments().has(RunnerFlag.DRY_RUN);
    if (!List.of("", "jsonl").contains(input.arguments().get(RunnerFlag.OUTPUT_FORMAT))) {
      throw new IllegalArgumentException(
          "--batch always prints lines of JSON, so --output-format cannot be used with it");
    }
  }

  int run() throws IOException {
    LineReader lines = new LineReader(new FlushingInput(host));
    boolean hasFailed = false;
    try {
      for (String answer = next(lines); answer != null; answer = next(lines)) {
        hasFailed |= answer.startsWith("{\"error\"");
        host.out().print(answer);
      }
      host.out().flush();
    } catch (Sink.ClosedException e) {
      if (!e.hasReaderLeft()) {
        throw e;
      }
      // Lines were left undone, which a script with pipefail should be able to tell.
      throw new Reporter.QuietFailure();
    }
    return hasFailed ? 1 : 0;
  }

  /** The next line's answer: nothing for a blank line, and null at the end. */
  private @Nullable String next(LineReader lines) throws IOException {
    Interruption.check();
    try {
      String line = lines.next();
      return line == null ? null : line.isBlank() ? "" : answer(input.over(JsonReader.read(line)));
    } catch (UnreadableException e) {
      return error(ErrorCode.PARSE_ERROR, String.valueOf(e.onLine(lines.number()).getMessage()));
    }
  }

  private String answer(JsonNode whole) {
    try {
      Invocation invocation = entry.accept(whole);
      JsonNode result =
          isDryRun ? entry.input().masked(invocation.input()) : invocation.run(context).value();
      return "{\"result\":" + JsonWriter.compact(result) + "}\n";
    } catch (Exception | LinkageError | AssertionError | StackOverflowError e) {
      if (Reporter.isInterruption(e)) {
        throw new Interruption();
      }
      if (input.arguments().has(RunnerFlag.VERBOSE_ERRORS)) {
        new Reporter(host, true).trace(e);
      }
      ErrorCode code =
          Failures.unwrap(e) instanceof ProcedureException coded
              ? coded.code()
              : ErrorCode.INTERNAL_SERVER_ERROR;
      return error(code, Failures.describe(e));
    }
  }

  private static String error(ErrorCode code, String message) {
    return "{\"error\":"
        + NODES.objectNode().put("code", code.name()).put("message", message)
        + "}\n";
  }

  /** Flushes the answers before each read, which may wait for a caller who is waiting for them. */
  private static final class FlushingInput extends FilterInputStream {
    private final Sink out;

    FlushingInput(Host host) {
      super(host.in());
      this.out = host.out();
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      out.flush();
      return super.read(bytes, offset, length);
    }
  }
}
