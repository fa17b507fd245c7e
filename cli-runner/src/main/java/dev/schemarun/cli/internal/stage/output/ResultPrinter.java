package dev.schemarun.cli.internal.stage.output;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.process.Interruption;
import dev.schemarun.cli.internal.process.Sink;
import dev.schemarun.cli.internal.stage.argv.OutputFlags;
import dev.schemarun.cli.internal.stage.input.CommandInput;
import dev.schemarun.cli.internal.stage.invoke.CommandCall;
import dev.schemarun.cli.internal.text.ControlCharacters;
import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.Result;
import dev.schemarun.procedures.host.MountedProcedure;
import dev.schemarun.schema.Shape;
import dev.schemarun.schema.internal.support.Delivery;
import dev.schemarun.schema.internal.support.Json;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** Prints a result in one format. Streams go out item by item, so an endless one can be piped. */
public final class ResultPrinter {
  private final CommandInput input;
  private final Environment env;
  private final PartSelection part;
  private final FieldSelection fields;
  private final String format;
  private final Sink out;

  /** Throws if the chosen fields cannot be in the result. */
  public ResultPrinter(CommandInput input, Environment env) {
    this.input = input;
    this.part = new PartSelection(input);
    this.fields = FieldSelection.of(input);
    this.format = input.outputFormat();
    this.env = env;
    this.out = env.out();
  }

  /**
   * Tells the procedure how its result will be printed. In JSON and YAML, one object differs from a
   * stream of one.
   */
  public Context announceIn(Context context) {
    return format.equals("json") || format.equals("yaml")
        ? context
        : context.with(
            Delivery.class,
            format.isEmpty() && fields.names().isEmpty() && part.isWhole()
                ? Delivery.AS_SENT
                : Delivery.ITEM_BY_ITEM);
  }

  /**
   * Unless the user picks a format, an input is printed as one line of JSON, and a result goes to
   * the procedure's renderer, or else the program's, if there is one. A config's format applies to
   * many commands at once, so it does not turn a result that is bytes into text.
   */
  public void print(Result whole) {
    Result result = part.from(whole);
    MountedProcedure mounted = input.command().mounted();
    BiConsumer<Result, Appendable> renderer = input.command().program().settings().renderer();
    boolean isWhole = fields.names().isEmpty() && part.isWhole();
    if (result.content().isPresent()
        && !List.of("mediaType", "base64").containsAll(fields.names())) {
      throw new IllegalArgumentException(
          "the call succeeded, but its result is "
              + result.content().get().mediaType()
              + ", which has no fields; leave out "
              + OutputFlags.FIELDS.spelling());
    }
    if (result.content().isPresent() && !input.arguments().has(OutputFlags.FORMAT) && isWhole) {
      ContentPrinter.print(result.content().get(), out);
    } else if (format.isEmpty() && CommandCall.returnsInput(input) && part.isWhole()) {
      out.print(Json.compact(fields.from(result.value())) + "\n");
    } else if (format.isEmpty()
        && isWhole
        && mounted.procedure().renderer().isPresent()
        && !input.arguments().has(CommandCall.DRY_RUN)) {
      new RenderedText(env).print(result, mounted);
    } else if (format.isEmpty() && renderer != null && isWhole) {
      renderer.accept(result, out.asAppendable());
    } else {
      printInFormat(result.content().isPresent() ? Result.of(result.value()) : result);
    }
    out.flush();
    fields.warnOfUnseen(env);
  }

  private void printInFormat(Result result) {
    switch (format) {
      case "json" -> json(chosen(result));
      case "jsonl" -> each(chosen(result), item -> out.print(Json.compact(item) + "\n"));
      case "yaml" -> yaml(chosen(result));
      case "table" -> rows(result, table(), item -> true);
      case "csv" -> rows(result, new CsvPrinter(out, this::declaredColumns), item -> true);
      case "" -> byDefault(result);
      default -> lines(chosen(result));
    }
  }

  /** On a terminal, objects in a list or a stream make a table. */
  private void byDefault(Result result) {
    boolean isList = !result.isStream() && result.value().isArray() && !result.value().isEmpty();
    if ((result.isStream() || isList)
        && out.isTerminal()
        && (result.isStream() || result.items().allMatch(JsonNode::isObject))) {
      rows(result, table(), JsonNode::isObject);
    } else {
      lines(chosen(result));
    }
  }

  private Result chosen(Result result) {
    return fields.names().isEmpty() ? result : result.map(fields::from);
  }

  private TablePrinter table() {
    return new TablePrinter(env, !fields.names().isEmpty());
  }

  private List<String> declaredColumns() {
    return fields.names().isEmpty()
        ? List.copyOf(FieldSelection.rowShapeOf(input).map(Shape::propertyNames).orElse(Set.of()))
        : fields.names();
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

  /**
   * Prints the items as rows. An item that fails the test is printed as a plain line, after the
   * rows before it.
   */
  private void rows(Result result, RowPrinter rows, Predicate<JsonNode> isRow) {
    try (rows) {
      each(
          result,
          item -> {
            if (!isRow.test(item)) {
              rows.printWaiting();
              line(fields.from(item));
              return;
            }
            rows.add(fields.row(item));
            if (result.isStream()) {
              rows.printIfDue();
            }
          });
      rows.end();
    }
  }

  private void each(Result result, Consumer<JsonNode> action) {
    if (!result.isStream() && result.value().isNull()) {
      return;
    }
    result
        .items()
        .forEachOrdered(item -> {
          action.accept(item);
          if (result.isStream()) {
            out.flush();
            Interruption.check();
          }
        });
  }
}
