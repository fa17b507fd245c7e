package dev.schemarun.cli.internal.process;

import static java.util.Objects.requireNonNullElse;

import dev.schemarun.cli.internal.text.ControlCharacters;
import dev.schemarun.cli.internal.text.Style;
import dev.schemarun.schema.internal.support.UserFiles;
import java.io.InputStream;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.StringNode;

/**
 * All that a run may touch: its streams and variables.
 *
 * @param source what {@code in} is, which decides whether a person may be typing into it
 */
public record Environment(
    InputStream in,
    Source source,
    Sink out,
    Sink err,
    Function<String, @Nullable String> variables) {
  private static final int DEFAULT_WIDTH = 100;
  private static final int LEAST_WIDTH = 20;

  /** Where a run's input comes from. */
  public enum Source {
    /** The process's own stdin, which may be a terminal. */
    PROCESS,
    /** A stream that stands in for stdin, and is never asked for answers. */
    STREAM,
    /** The keys of a terminal that is reached through streams, as in tests. */
    KEYS
  }

  /** The variable's value; empty if it is not set. */
  public String variable(String name) {
    return requireNonNullElse(variables.apply(name), "");
  }

  /** Whether a person is typing on stdin and reading stderr. */
  public boolean isInteractive() {
    return err.isTerminal()
        && (source == Source.PROCESS ? Descriptors.isTerminal(0) : source == Source.KEYS);
  }

  public boolean isContinuousIntegration() {
    return !List.of("", "false", "0").contains(variable("CI"));
  }

  /** Whether the sink is a terminal that understands escape sequences. */
  public boolean canDraw(Sink sink) {
    return sink.takesEscapes() && !variable("TERM").equals("dumb");
  }

  public Style styleOf(Sink sink) {
    return canDraw(sink) && variable("NO_COLOR").isEmpty() ? Style.COLOURED : Style.PLAIN;
  }

  public int widthOf(Sink sink) {
    int width = columns();
    width = width <= 0 && sink.isTerminal() ? sink.terminalWidth() : width;
    return width <= 0 ? DEFAULT_WIDTH : Math.max(LEAST_WIDTH, width);
  }

  private int columns() {
    try {
      return Integer.parseInt(variable("COLUMNS"));
    } catch (NumberFormatException e) {
      return 0;
    }
  }

  public void warn(String message) {
    if (err.takesJson()) {
      err.tellJson("warning", StringNode.valueOf(message));
    } else {
      err.tell(styleOf(err).warning("warning:") + " " + ControlCharacters.text(message) + "\n");
    }
  }

  /** The same environment with another stdin, for commands that must not read the shell's lines. */
  public Environment withStdin(InputStream other) {
    return new Environment(other, source, out, err, variables);
  }

  public UserFiles userFiles() {
    return new UserFiles(variables);
  }
}
