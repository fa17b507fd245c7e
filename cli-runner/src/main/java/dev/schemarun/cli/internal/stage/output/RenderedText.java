package dev.schemarun.cli.internal.stage.output;

import static java.util.stream.Collectors.joining;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.process.Interruption;
import dev.schemarun.cli.internal.process.Sink;
import dev.schemarun.cli.internal.text.ControlCharacters;
import dev.schemarun.procedures.Printer;
import dev.schemarun.procedures.Result;
import dev.schemarun.procedures.host.Failures;
import dev.schemarun.procedures.host.MountedProcedure;
import java.util.stream.Stream;

/** Prints a result with its procedure's own renderer. */
record RenderedText(Environment env) implements Printer {
  /** Each item of a stream is shown before the next is waited for. */
  void print(Result result, MountedProcedure mounted) {
    if (!result.isStream()) {
      render(result, mounted);
      return;
    }
    result
        .items()
        .forEachOrdered(item -> {
          render(Result.of(item), mounted);
          env.out().flush();
          Interruption.check();
        });
  }

  @Override
  public void print(String text, Printer.Style... styles) {
    String safe = env.out().isTerminal() ? ControlCharacters.text(text) : text;
    env.out()
        .print(
            styles.length == 0
                ? safe
                : env.styleOf(env.out())
                    .paint(
                        Stream.of(styles).map(RenderedText::codeOf).collect(joining(";")), safe));
  }

  private void render(Result result, MountedProcedure mounted) {
    try {
      mounted.render(result, this);
    } catch (Sink.ClosedException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new IllegalStateException(
          "the call succeeded, but its result cannot be rendered: "
              + Failures.describe(e)
              + "; --output-format json prints the data",
          e);
    }
  }

  private static String codeOf(Printer.Style style) {
    return switch (style) {
      case BOLD -> "1";
      case DIM -> "2";
      case RED -> "31";
      case GREEN -> "32";
      case YELLOW -> "33";
      case BLUE -> "34";
      case CYAN -> "36";
    };
  }
}
