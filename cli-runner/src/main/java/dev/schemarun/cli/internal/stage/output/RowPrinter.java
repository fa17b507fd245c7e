package dev.schemarun.cli.internal.stage.output;

import dev.schemarun.schema.internal.support.Json;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * Items as rows and columns. Columns must be known before a row is printed, so rows wait in pages.
 */
abstract class RowPrinter implements AutoCloseable {
  private static final int PAGE = 1_000;

  private final List<JsonNode> waiting = new ArrayList<>();

  /** An item that is not an object gets one column, or one for each of its own items. */
  final synchronized void add(JsonNode item) {
    ObjectNode row =
        item instanceof ObjectNode object ? object : JsonNodeFactory.instance.objectNode();
    if (item.isArray()) {
      item.forEach(cell -> row.set(Integer.toString(row.size() + 1), cell));
    } else if (!item.isObject()) {
      row.set("value", item);
    }
    waiting.add(row);
  }

  /** Called after each item of a stream. */
  synchronized void printIfDue() {
    if (waiting.size() >= PAGE) {
      printWaiting();
    }
  }

  final synchronized void printWaiting() {
    List<JsonNode> page = List.copyOf(waiting);
    waiting.clear();
    Set<String> columns = new LinkedHashSet<>();
    page.forEach(row -> columns.addAll(row.propertyNames()));
    if (!page.isEmpty()) {
      print(List.copyOf(columns), page);
    }
  }

  /** Called when all the items have come without a failure. */
  void end() {}

  /** The rows that came before a failure are printed too. */
  @Override
  public void close() {
    printWaiting();
  }

  abstract void print(List<String> columns, List<JsonNode> page);

  static String textOf(JsonNode cell) {
    return cell.isNull() || cell.isMissingNode() ? "" : Json.bare(cell);
  }
}
