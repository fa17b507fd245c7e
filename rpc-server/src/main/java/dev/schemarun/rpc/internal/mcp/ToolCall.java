package dev.schemarun.rpc.internal.mcp;

import static java.util.stream.Collectors.joining;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.Progress;
import dev.schemarun.procedures.Result;
import dev.schemarun.rpc.internal.call.CallInput;
import dev.schemarun.rpc.internal.call.CallScope;
import dev.schemarun.schema.Problem;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.McpWire;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** One call of a tool. Whatever goes wrong becomes a result, which is what a model gets to read. */
final class ToolCall implements CallInput {
  private final Tool tool;
  private final McpMessage request;
  private final CallScope calls;
  private final ProgressNotifier progress;

  /**
   * The error lines for arguments that could not be converted to an input. They name the tool's
   * arguments, and not the input's paths.
   */
  private volatile List<String> misfitLines = List.of();

  ToolCall(Tool tool, McpMessage request, CallScope calls, Consumer<JsonNode> notifications) {
    this.calls = calls;
    this.tool = tool;
    this.request = request;
    this.progress =
        new ProgressNotifier(
            request,
            report -> {
              if (!calls.isAborted()) {
                notifications.accept(report);
              }
            });
  }

  ObjectNode run() {
    try (progress) {
      return calls.call(tool.mounted(), this, this::encode);
    } catch (Exception | Error e) {
      ProcedureException failure = calls.failed(tool.mounted().name(), e);
      if (!failure.problems().isEmpty()) {
        return ToolResult.error(describe(failure.problems()));
      }
      return isOwnClient() ? withCode(failure) : ToolResult.error(describe(failure));
    }
  }

  @Override
  public JsonNode read() {
    List<Problem> misfits = new ArrayList<>();
    JsonNode input = tool.arguments().toInput(request.params().path("arguments"), misfits);
    if (!misfits.isEmpty()) {
      misfitLines = linesOf(misfits, input);
      throw ProcedureException.invalid(misfits);
    }
    return input;
  }

  @Override
  public Context addTo(Context context) {
    return context.with(Progress.class, progress);
  }

  private ObjectNode encode(Result result) throws Exception {
    ToolResult answer = new ToolResult(tool, isOwnClient());
    return result.isStream()
        ? answer.ofItems(ItemCollector.collect(tool.mounted(), result))
        : answer.ofValue(result.value());
  }

  /**
   * Words the problems with the arguments. The other arguments are validated too, so that the model
   * can correct everything in one more try.
   */
  private List<String> linesOf(List<Problem> misfits, JsonNode input) {
    ToolArguments arguments = tool.arguments();
    Set<String> named = new HashSet<>();
    List<String> lines = new ArrayList<>();
    for (Problem misfit : misfits) {
      if (named.add(Problem.place(misfit.path()))) {
        lines.add(misfit.describe(Problem::place));
      }
    }
    tool.mounted().input().check(input).problems().stream()
        .filter(problem -> !problem.path().isEmpty() || !input.isContainer())
        .filter(problem -> !named.contains(arguments.nameOf(problem.path())))
        .forEach(problem -> lines.add(problem.describe(arguments::nameOf)));
    return lines;
  }

  private String describe(List<Problem> problems) {
    return list(
        !misfitLines.isEmpty()
            ? misfitLines
            : problems.stream()
                .map(problem -> problem.describe(tool.arguments()::nameOf))
                .toList());
  }

  private boolean isOwnClient() {
    return request.meta(McpWire.ANY_VALUE).booleanValue(false);
  }

  /**
   * The failure in words, and again as data. If the words had to be cut, the data has only the
   * code.
   */
  private static ObjectNode withCode(ProcedureException failure) {
    String text = describe(failure);
    ObjectNode result = ToolResult.error(text);
    ObjectNode data =
        result.putObject("_meta").putObject(McpWire.FAILURE).put("code", failure.code().name());
    if (ToolResult.shortened(text).equals(text)) {
      data.put("message", failure.getMessage());
      if (!failure.details().isMissingNode()) {
        data.set("details", failure.details());
      }
    }
    return result;
  }

  private static String describe(ProcedureException failure) {
    return failure.getMessage()
        + " ("
        + failure.code()
        + ")"
        + (failure.details().isMissingNode() ? "" : "\n" + Json.compact(failure.details()));
  }

  private String list(List<String> lines) {
    return "The arguments of "
        + tool.name()
        + " are not valid:"
        + lines.stream().limit(Problem.MOST_LISTED).map(line -> "\n- " + line).collect(joining())
        + (lines.size() > Problem.MOST_LISTED ? "\n- and more" : "");
  }
}
