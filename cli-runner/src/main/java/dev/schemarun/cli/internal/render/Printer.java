package dev.schemarun.cli.internal.render;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import dev.schemarun.cli.internal.io.Host;
import dev.schemarun.cli.internal.io.Interruption;
import dev.schemarun.cli.internal.io.Safe;
import dev.schemarun.cli.internal.io.Sink;
import dev.schemarun.procedures.Result;
import dev.schemarun.schema.internal.json.JsonWriter;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import tools.jackson.databind.JsonNode;

/** Prints a result in one format. Streams go out item by item, so an endless one can be piped. */
public final class Printer {
  private final Host host;
  private final Sink out;

  public Printer(Host host) {
    this.host = host;
    this.out = host.out();
  }

  /** The format is one of --output-format's, or empty for the default. */
  public void print(Result result, String format) {
    switch (format.isEmpty() ? defaultFor(result) : format) {
      case "json" -> json(result);
      case "jsonl" -> each(result, item -> out.print(JsonWriter.compact(item) + "\n"));
      case "yaml" -> yaml(result);
      case "table" -> rows(result, new Table(out, host.widthOf(out), host.styleOf(out)));
      case "csv" -> rows(result, new Csv(out));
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
      out.print((out.isTerminal() ? Safe.text(value.asString()) : value.asString()) + "\n");
    } else {
      out.print((value.isObject() ? JsonWriter.indented(value) : JsonWriter.compact(value)) + "\n");
    }
  }

  /** A stream that fails leaves its array open, so that no reader takes it for the whole. */
  private void json(Result result) {
    if (!result.isStream()) {
      out.print(JsonWriter.indented(result.value()) + "\n");
      return;
    }
    AtomicBoolean hasItems = new AtomicBoolean();
    each(
        result,
        item ->
            out.print(
                (hasItems.getAndSet(true) ? ",\n  " : "[\n  ")
                    + JsonWriter.indented(item).replace("\n", "\n  ")));
    out.print(hasItems.get() ? "\n]\n" : "[]\n");
  }

  private void yaml(Result result) {
    if (!result.isStream()) {
      out.print(Yaml.of(result.value()));
      return;
    }
    AtomicBoolean hasItems = new AtomicBoolean();
    each(
        result,
        item -> {
          hasItems.set(true);
          out.print(Yaml.of(NODES.arrayNode().add(item)));
        });
    out.print(hasItems.get() ? "" : "[]\n");
  }

  private void rows(Result result, Rows rows) {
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
