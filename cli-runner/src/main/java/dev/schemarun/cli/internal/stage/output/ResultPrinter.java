package dev.schemarun.cli.internal.stage.output;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.process.Interruption;
import dev.schemarun.cli.internal.process.Sink;
import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.stage.flags.Arguments;
import dev.schemarun.cli.internal.text.ControlCharacters;
import dev.schemarun.procedures.Result;
import dev.schemarun.schema.internal.support.Json;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** Prints a result in one format. Streams go out item by item, so an endless one can be piped. */
public final class ResultPrinter {
  public static final RunnerFlag FORMAT =
      new RunnerFlag(
          "--output-format <format>",
          RunnerFlag.Role.OPTION,
          "How to print the result",
          "lines",
          "json",
          "jsonl",
          "yaml",
          "table",
          "csv");

  private final Environment env;
  private final @Nullable BiConsumer<Result, Appendable> renderer;
  private final String format;
  private final Sink out;

  public ResultPrinter(Program program, Arguments arguments, Environment env) {
    this.renderer = program.settings().renderer();
    this.format = arguments.get(FORMAT);
    this.env = env;
    this.out = env.out();
  }

  /**
   * Unless the user picks a format, an input is one line of JSON and a result is the author's to
   * render.
   */
  public void print(Result result, boolean isInput) {
    if (result.content().isPresent() && format.isEmpty()) {
      ContentPrinter.print(result.content().get(), out);
    } else if (format.isEmpty() && isInput) {
      out.print(Json.compact(result.value()) + "\n");
    } else if (format.isEmpty() && renderer != null) {
      renderer.accept(result, out.asAppendable());
    } else {
      print(result.content().isPresent() ? Result.of(result.value()) : result);
    }
  }

  private void print(Result result) {
    switch (format.isEmpty() ? defaultFor(result) : format) {
      case "json" -> json(result);
      case "jsonl" -> each(result, item -> out.print(Json.compact(item) + "\n"));
      case "yaml" -> yaml(result);
      case "table" -> rows(result, new TablePrinter(out, env.widthOf(out), env.styleOf(out)));
      case "csv" -> rows(result, new CsvPrinter(out));
      default -> lines(result);
    }
  }

  private String defaultFor(Result result) {
    boolean isRows = !result.isStream() && result.value().isArray() && !result.value().isEmpty();
    return isRows && out.isTerminal() && result.items().allMatch(JsonNode::isObject)
        ? "table"
        : "lines";
  }

  private void lines(Result result) {
    if (result.isStream() || result.value().isArray()) {
      each(result, this::line);
    } else if (!result.value().isNull() && !result.value().isMissingNode()) {
      line(result.value());
    }
  }

  private void line(JsonNode value) {
    if (value.isString()) {
      out.print(
          (out.isTerminal() ? ControlCharacters.text(value.asString()) : value.asString()) + "\n");
    } else {
      out.print((value.isObject() ? Json.indented(value) : Json.compact(value)) + "\n");
    }
  }

  /** A stream that fails leaves its array open, so that no reader takes it for the whole. */
  private void json(Result result) {
    if (!result.isStream()) {
      out.print(Json.indented(result.value()) + "\n");
      return;
    }
    AtomicBoolean hasItems = new AtomicBoolean();
    each(
        result,
        item ->
            out.print(
                (hasItems.getAndSet(true) ? ",\n  " : "[\n  ")
                    + Json.indented(item).replace("\n", "\n  ")));
    out.print(hasItems.get() ? "\n]\n" : "[]\n");
  }

  private void yaml(Result result) {
    if (!result.isStream()) {
      YamlWriter.print(result.value(), out);
      return;
    }
    AtomicBoolean hasItems = new AtomicBoolean();
    each(
        result,
        item -> {
          hasItems.set(true);
          YamlWriter.print(JsonNodeFactory.instance.arrayNode().add(item), out);
        });
    out.print(hasItems.get() ? "" : "[]\n");
  }

  private void rows(Result result, RowPrinter rows) {
    try {
      each(
          result,
          item -> {
            rows.add(item);
            if (result.isStream()) {
              rows.printIfFull();
            }
          });
    } finally {
      rows.printWaiting();
    }
  }

  private void each(Result result, Consumer<JsonNode> action) {
    if (!result.isStream() && result.value().isNull()) {
      return;
    }
    result
        .items()
        .forEachOrdered(
            item -> {
              action.accept(item);
              if (result.isStream()) {
                out.flush();
                Interruption.check();
              }
            });
  }
}
