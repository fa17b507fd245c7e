package dev.schemarun.schema;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Input that is malformed or past a limit. The message never quotes a value: it may be secret. */
public final class UnreadableException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String reason;
  private final long line;
  private final int column;
  private final transient @Nullable List<String> path;

  /** A fault with no line or column. */
  public UnreadableException(String reason) {
    this(reason, 0, 0);
  }

  /** Lines and columns count from 1; line 0 means that the place is unknown. */
  public UnreadableException(String reason, long line, int column) {
    this(
        line == 0 ? reason : "line " + line + ", column " + column + ": " + reason,
        reason,
        line,
        column,
        List.of());
  }

  /** The line and column are kept only while the message starts with them, and are 0 otherwise. */
  private UnreadableException(
      @Nullable String message, String reason, long line, int column, List<String> path) {
    super(message);
    this.reason = reason;
    this.line = line;
    this.column = column;
    this.path = path;
  }

  /** A copy whose message starts with the name of the file or flag that held the text. */
  public UnreadableException in(String source) {
    return new UnreadableException(
        source + (line == 0 ? ": " : ", ") + getMessage(), reason, 0, 0, path());
  }

  /**
   * A copy for text that was one line of a larger input, such as a batch. Its message gives that
   * line's number.
   */
  public UnreadableException onLine(long number) {
    return line == 0
        ? in("line " + number)
        : new UnreadableException(reason, number, column).under(path());
  }

  /** A copy whose {@link #path} starts with these property names and indexes. */
  public UnreadableException under(List<String> steps) {
    return new UnreadableException(
        getMessage(),
        reason,
        line,
        column,
        Stream.concat(steps.stream(), path().stream()).toList());
  }

  /**
   * The property names and indexes that lead to the fault; empty if it is the whole value's, or not
   * known.
   */
  public List<String> path() {
    return path == null ? List.of() : path;
  }

  /** What is wrong, without the place. */
  public String reason() {
    return reason;
  }

  /** The fault as a {@link Problem}, so that it can be reported like any other input error. */
  public Problem asProblem() {
    return Problem.at(path(), "unreadable", reason);
  }
}
