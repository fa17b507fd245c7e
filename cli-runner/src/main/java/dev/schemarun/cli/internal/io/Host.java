package dev.schemarun.cli.internal.io;

import static java.util.Objects.requireNonNullElse;

import dev.schemarun.schema.internal.json.Pointers;
import java.io.InputStream;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * All that a run may touch.
 *
 * @param ownsStdin whether {@code in} is the process's own, so that a person may be typing into it
 */
public record Host(
    InputStream in,
    boolean ownsStdin,
    Sink out,
    Sink err,
    Function<String, @Nullable String> environment) {
  private static final int DEFAULT_WIDTH = 100;
  private static final int LEAST_WIDTH = 20;

  /** The variable's value; empty if it is not set. */
  public String variable(String name) {
    return requireNonNullElse(environment.apply(name), "");
  }

  /** Whether a person is typing on stdin and reading stderr. */
  public boolean isInteractive() {
    return ownsStdin && Descriptors.isTerminal(0) && err.isTerminal();
  }

  public boolean isContinuousIntegration() {
    return !List.of("", "false", "0").contains(variable("CI"));
  }

  /** Whether the sink is a terminal that understands escape sequences. */
  public boolean canDraw(Sink sink) {
    return sink.isTerminal() && !variable("TERM").equals("dumb");
  }

  public Style styleOf(Sink sink) {
    return canDraw(sink) && variable("NO_COLOR").isEmpty() ? Style.COLOURED : Style.PLAIN;
  }

  public int widthOf(Sink sink) {
    int width = Pointers.index(variable("COLUMNS"));
    width = width <= 0 && sink.isTerminal() ? Descriptors.terminalWidth() : width;
    return width <= 0 ? DEFAULT_WIDTH : Math.max(LEAST_WIDTH, width);
  }

  public void warn(String message) {
    err.tell(styleOf(err).warning("warning:") + " " + Safe.text(message) + "\n");
  }

  /** The same host with another stdin, for commands that must not read the shell's lines. */
  public Host withStdin(InputStream other) {
    return new Host(other, ownsStdin, out, err, environment);
  }
}
