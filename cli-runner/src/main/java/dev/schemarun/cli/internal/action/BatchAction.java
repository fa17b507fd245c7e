package dev.schemarun.cli.internal.action;

import dev.schemarun.cli.internal.help.ErrorReporter;
import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.process.Interruption;
import dev.schemarun.cli.internal.process.Sink;
import dev.schemarun.cli.internal.stage.argv.CommandLine;
import dev.schemarun.cli.internal.stage.argv.OutputFlags;
import dev.schemarun.cli.internal.stage.command.Command;
import dev.schemarun.cli.internal.stage.flags.Arguments;
import dev.schemarun.cli.internal.stage.input.CommandInput;
import dev.schemarun.cli.internal.stage.input.Config;
import dev.schemarun.cli.internal.stage.input.ProgramOptions;
import dev.schemarun.cli.internal.stage.invoke.CommandCall;
import dev.schemarun.cli.internal.stage.output.FieldSelection;
import dev.schemarun.cli.internal.stage.output.PartSelection;
import dev.schemarun.cli.internal.terminal.Prompts;
import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.Result;
import dev.schemarun.procedures.host.Failures;
import dev.schemarun.procedures.host.PreparedCall;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.support.Delivery;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.LineReader;
import java.io.FilterInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/** Calls a command once for each line of stdin, in constant memory. */
public final class BatchAction extends Action {
  public BatchAction() {
    super("--batch", Role.INPUT, "Run once for each line of JSON on stdin");
  }

  @Override
  int run(ActionRequest request) throws IOException {
    Command command = request.selection().command().orElseThrow();
    Arguments arguments = request.arguments();
    Environment env = request.env();
    Optional<Config> config = Config.find(request.program(), command, arguments, env);
    CommandInput input =
        CommandInput.assemble(request.selection(), command, arguments, config, env);
    if (!List.of("", "jsonl").contains(input.arguments().get(OutputFlags.FORMAT))) {
      throw new IllegalArgumentException(
          "--batch always prints lines of JSON, so --output-format cannot be used with it");
    }
    if (Prompts.needsConsent(input)) {
      throw Prompts.withoutConsent(command);
    }

    FieldSelection fields = FieldSelection.of(input);
    Context context = ProgramOptions.resolve(request.selection(), command, arguments, config, env);
    return new Lines(
            env,
            input,
            new PartSelection(input),
            fields,
            context.with(Delivery.class, Delivery.WHOLE))
        .run();
  }

  /** One batch. The input's flags and variables are laid over every line. */
  private record Lines(
      Environment env,
      CommandInput input,
      PartSelection part,
      FieldSelection fields,
      Context context) {
    int run() throws IOException {
      LineReader lines = new LineReader(new FlushingInput(env));
      boolean hasFailed = false;
      boolean isFirst = true;
      try {
        for (String answer = next(lines, isFirst); answer != null; answer = next(lines, isFirst)) {
          isFirst &= answer.isEmpty();
          hasFailed |= !answer.isEmpty() && !answer.startsWith("{\"result\"");
          env.out().print(answer);
        }
        env.out().flush();
        fields.warnOfUnseen(env);
      } catch (Sink.ClosedException e) {
        if (!e.hasReaderLeft()) {
          throw e;
        }
        // The reader left before every line was run. Exit with 1, so that a script with pipefail
        // can tell.
        throw new ErrorReporter.QuietFailure();
      }
      return hasFailed ? 1 : 0;
    }

    /** The next line's answer: nothing for a blank line, and null at the end. */
    private @Nullable String next(LineReader lines, boolean isFirst) throws IOException {
      Interruption.check();
      String line = "";
      try {
        line = lines.next();
        return line == null ? null : line.isBlank() ? "" : answer(Json.read(line));
      } catch (UnreadableException e) {
        if (isFirst && line != null && opensListOfInputs(line.strip(), e)) {
          throw new IllegalArgumentException(
              "--batch takes one input on each line, but stdin starts with a JSON array that goes on over several lines; nothing was run. jq -c '.[]' puts each item on a line");
        }
        return error(
            ErrorCode.PARSE_ERROR,
            String.valueOf(e.onLine(lines.number()).getMessage()),
            MissingNode.getInstance());
      }
    }

    /**
     * Whether the line is the start of a JSON array of inputs that goes on over several lines. The
     * array's last item would be taken for an input of its own, and run. If the command's input is
     * itself a list, a line such as "[1," is more likely one input that was cut short, so it does
     * not count.
     */
    private boolean opensListOfInputs(String line, UnreadableException fault) {
      return line.startsWith("[")
          && fault.reason().endsWith("it ends too early")
          && (!input.command().signature().shape().isArray() || line.matches("\\[\\s*([\\[{].*)?"));
    }

    private String answer(JsonNode whole) {
      try {
        PreparedCall call = input.accept(input.over(whole), context);
        Result result =
            input.arguments().has(CommandCall.DRY_RUN) ? call.dryRun(context) : call.run(context);
        return (result.exitCode() == 0 ? "{" : "{\"exitCode\":" + result.exitCode() + ",")
            + "\"result\":"
            + Json.compact(fields.from(part.from(result).value()))
            + "}\n";
      } catch (Exception | LinkageError | AssertionError | StackOverflowError e) {
        if (ErrorReporter.isInterruption(e)) {
          throw new Interruption();
        }
        if (input.arguments().has(CommandLine.VERBOSE_ERRORS)) {
          new ErrorReporter(env, true).trace(e);
        }
        return Failures.unwrap(e) instanceof ProcedureException coded
            ? error(coded.code(), Failures.describe(e), coded.details())
            : error(
                ErrorCode.INTERNAL_SERVER_ERROR, Failures.describe(e), MissingNode.getInstance());
      }
    }
  }

  private static String error(ErrorCode code, String message, JsonNode details) {
    ObjectNode error =
        JsonNodeFactory.instance.objectNode().put("code", code.name()).put("message", message);
    return "{\"error\":"
        + Json.compact(details.isMissingNode() ? error : error.set("details", details))
        + "}\n";
  }

  /**
   * Flushes the answers before each read of stdin. The caller may be waiting for an answer before
   * it sends the next line.
   */
  private static final class FlushingInput extends FilterInputStream {
    private final Sink out;

    FlushingInput(Environment env) {
      super(env.in());
      this.out = env.out();
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      out.flush();
      return super.read(bytes, offset, length);
    }
  }
}
