package dev.schemarun.cli.internal.stage.output;

import static java.util.stream.Collectors.joining;

import dev.schemarun.cli.internal.process.Sink;
import dev.schemarun.cli.internal.text.ControlCharacters;
import dev.schemarun.schema.internal.support.Json;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** RFC 4180, with a quote mark before any text that a spreadsheet would run as a formula. */
final class CsvPrinter extends RowPrinter {
  private static final Pattern FORMULA =
      Pattern.compile("[\\t\\r\\n]|\\s*[=+\\-@\uFF1D\uFF0B\uFF0D\uFF20]");

  /** Semicolons and tabs too, since spreadsheets in many countries split there. */
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\t\\r\\n]|^\\s|\\s$");

  private final Sink out;
  private final Supplier<List<String>> declaredColumns;
  private @Nullable List<String> header;

  /** If there are no rows, the header is made of the declared columns. */
  CsvPrinter(Sink out, Supplier<List<String>> declaredColumns) {
    this.out = out;
    this.declaredColumns = declaredColumns;
  }

  @Override
  void end() {
    printWaiting();
    if (header == null && !declaredColumns.get().isEmpty()) {
      print(declaredColumns.get(), List.of());
    }
  }

  @Override
  void print(List<String> columns, List<JsonNode> page) {
    List<String> names = header == null ? columns : header;
    if (header == null) {
      header = names;
      line(names.stream().map(JsonNodeFactory.instance::stringNode));
    }
    for (JsonNode row : page) {
      if (!names.containsAll(row.propertyNames())) {
        throw new IllegalStateException(
            "a row has a column that the CSV header lacks; use --output-format jsonl");
      }
      line(names.stream().map(row::path));
    }
  }

  /**
   * Prints one row. A row with one empty cell is printed as two quotes, because readers skip an
   * empty line.
   */
  private void line(Stream<JsonNode> cells) {
    String line = cells.map(this::field).collect(joining(","));
    out.print((line.isEmpty() ? "\"\"" : line) + "\r\n");
  }

  private String field(JsonNode cell) {
    String text = out.isTerminal() ? ControlCharacters.text(textOf(cell)) : textOf(cell);
    text =
        cell.isString() && FORMULA.matcher(text).lookingAt() && !Json.isNumber(text)
            ? "'" + text
            : text;
    return NEEDS_QUOTES.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }
}
