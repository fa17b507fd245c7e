package dev.schemarun.procedures.internal.binding;

import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.schema.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/**
 * Makes the failures of binding. If another value would have fitted the type, it is the caller's
 * input error. Otherwise it is the author's mistake.
 */
public final class Misfit {
  private Misfit() {}

  /** An input error at the path. */
  public static ProcedureException at(List<String> path, String message) {
    return ProcedureException.invalid(List.of(Problem.at(path, "custom", message)));
  }

  /** The same failure, with its problems moved to where the value stands in a larger one. */
  public static ProcedureException under(List<String> path, ProcedureException failure) {
    if (failure.problems().isEmpty() || path.isEmpty()) {
      return failure;
    }
    String start = Problem.at(path, "", "").pointer();
    List<Problem> moved = new ArrayList<>();
    for (Problem p : failure.problems()) {
      moved.add(
          new Problem(start + p.pointer(), p.keyword(), p.expected(), p.actual(), p.message()));
    }
    return ProcedureException.invalid(moved).withExitCode(failure.exitCode());
  }

  static ProcedureException ofNumber(List<String> path) {
    return at(path, "is too large or too precise for this procedure");
  }

  static ProcedureException ofText(List<String> path, Class<?> type) {
    return at(path, "cannot be read as the " + type.getSimpleName() + " that this procedure takes");
  }

  static IllegalStateException ofType(
      List<String> path, Class<?> type, String reason, @Nullable Throwable cause) {
    return new IllegalStateException(
        Problem.place(path)
            + " is valid, but cannot be bound to "
            + type.getSimpleName()
            + ": "
            + reason,
        cause);
  }

  /**
   * Prepares an exception from an author's code to be thrown again: as it is if it is unchecked,
   * and wrapped if it is checked.
   */
  static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return thrown instanceof RuntimeException runtime ? runtime : new CompletionException(thrown);
  }
}
