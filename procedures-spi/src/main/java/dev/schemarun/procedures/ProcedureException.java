package dev.schemarun.procedures;

import static java.util.Objects.requireNonNull;

import dev.schemarun.procedures.internal.binding.JavaWriter;
import dev.schemarun.schema.Problem;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/**
 * A failure that is meant for the caller, who sees its code and message on the command line and
 * over every protocol. The text of any other exception is never sent to a remote caller.
 *
 * <pre>{@code
 * throw new ProcedureException(ErrorCode.NOT_FOUND, "there is no to-do 7").withExitCode(4);
 * throw ProcedureException.invalid("due", "must be in the future");
 * }</pre>
 */
public final class ProcedureException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final ErrorCode code;
  private final int exitCode;
  private final transient @Nullable List<Problem> problems;
  private final transient @Nullable JsonNode details;

  /** A failure with the exit code 1. */
  public ProcedureException(ErrorCode code, String message) {
    this(code, message, null);
  }

  /** A failure whose cause shows only in logs and under {@code --verbose-errors}. */
  public ProcedureException(ErrorCode code, String message, @Nullable Throwable cause) {
    this(code, message, cause, 1, List.of(), null);
  }

  private ProcedureException(
      ErrorCode code,
      String message,
      @Nullable Throwable cause,
      int exitCode,
      List<Problem> problems,
      @Nullable JsonNode details) {
    super(requireNonNull(message, "message"), cause);
    this.code = requireNonNull(code, "code");
    this.exitCode = exitCode;
    this.problems = problems;
    this.details = details;
  }

  /**
   * Rejects one part of the input by a rule that no schema can state. It reads like any other input
   * error.
   *
   * @param place a property's name, or a JSON Pointer such as {@code /db/port} or {@code /1}
   * @param message what is wrong, without the place: "must be in the future"
   */
  public static ProcedureException invalid(String place, String message) {
    return invalid(
        List.of(
            place.isEmpty() || place.startsWith("/")
                ? new Problem(
                    place, "custom", MissingNode.getInstance(), MissingNode.getInstance(), message)
                : Problem.at(List.of(place), "custom", message)));
  }

  /** Rejects the input for several problems at once. */
  public static ProcedureException invalid(List<Problem> problems) {
    if (problems.isEmpty()) {
      throw new IllegalArgumentException("invalid input needs at least one problem");
    }
    return new ProcedureException(
        ErrorCode.BAD_REQUEST,
        Problem.summary(problems, "input"),
        null,
        1,
        List.copyOf(problems),
        null);
  }

  /** A copy that ends a command line with the given code, from 1 to 255. */
  public ProcedureException withExitCode(int exitCode) {
    if (exitCode < 1 || exitCode > 255) {
      throw new IllegalArgumentException("an exit code must be from 1 to 255, got " + exitCode);
    }
    return new ProcedureException(code, getMessage(), getCause(), exitCode, problems(), details);
  }

  /**
   * A copy with data for the caller's program, such as a balance or a time to try again: a JSON
   * tree or a plain Java value.
   */
  public ProcedureException withDetails(Object value) {
    return new ProcedureException(
        code, getMessage(), getCause(), exitCode, problems(), JavaWriter.write(value, null));
  }

  /** The data that was given to {@link #withDetails}; a missing node if there is none. */
  public JsonNode details() {
    return details == null ? MissingNode.getInstance() : details;
  }

  @Override
  public String getMessage() {
    return requireNonNull(super.getMessage());
  }

  /** Why the call failed. */
  public ErrorCode code() {
    return code;
  }

  /** The status that a command line ends with. */
  public int exitCode() {
    return exitCode;
  }

  /** What is wrong with the input; empty if the failure is of another kind. */
  public List<Problem> problems() {
    return problems == null ? List.of() : problems;
  }
}
