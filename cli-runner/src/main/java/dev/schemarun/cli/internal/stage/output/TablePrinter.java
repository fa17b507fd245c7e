package dev.schemarun.cli.internal.stage.output;

import dev.schemarun.cli.internal.process.Sink;
import dev.schemarun.cli.internal.text.Columns;
import dev.schemarun.cli.internal.text.ControlCharacters;
import dev.schemarun.cli.internal.text.Style;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import tools.jackson.databind.JsonNode;

/**
 * Aligned columns. On a terminal the widest are cut until the table fits; a pipe gets all the text.
 */
final class TablePrinter extends RowPrinter {
  private static final String GAP = "  ";
  private static final int NARROWEST = 4;

  private final Sink out;
  private final int width;
  private final Style style;

  TablePrinter(Sink out, int width, Style style) {
    this.out = out;
    this.width = out.isTerminal() ? width : Integer.MAX_VALUE;
    this.style = style;
  }

  @Override
  void print(List<String> columns, List<JsonNode> page) {
    List<List<String>> cells =
        new ArrayList<>(List.of(columns.stream().map(ControlCharacters::line).toList()));
    page.forEach(
        row ->
            cells.add(
                columns.stream()
                    .map(name -> ControlCharacters.line(textOf(row.path(name))))
                    .toList()));
    int shown = Math.min(columns.size(), Math.max(1, width / (NARROWEST + GAP.length())));
    int[] widths = fit(cells, shown);
    boolean[] isNumeric = new boolean[shown];
    for (int i = 0; i < shown; i++) {
      String name = columns.get(i);
      isNumeric[i] =
          page.stream()
              .map(row -> row.path(name))
              .allMatch(c -> c.isNumber() || textOf(c).isEmpty());
    }
    out.print(style.heading(line(cells.get(0), widths, isNumeric)) + "\n");
    cells.subList(1, cells.size()).forEach(row -> out.print(line(row, widths, isNumeric) + "\n"));
    if (shown < columns.size()) {
      out.print(
          "(" + (columns.size() - shown) + " more columns; --output-format json shows all)\n");
    }
  }

  private int[] fit(List<List<String>> cells, int count) {
    int[] natural = new int[count];
    for (List<String> row : cells) {
      Arrays.setAll(natural, i -> Math.max(natural[i], Columns.of(row.get(i))));
    }
    int room = width - GAP.length() * Math.max(0, count - 1);
    int cap = Math.min(room, Arrays.stream(natural).max().orElse(0));
    while (cap > NARROWEST && Arrays.stream(capped(natural, cap)).sum() > room) {
      cap--;
    }
    return capped(natural, cap);
  }

  private static int[] capped(int[] widths, int cap) {
    return Arrays.stream(widths).map(natural -> Math.min(natural, cap)).toArray();
  }

  private static String line(List<String> row, int[] widths, boolean[] isNumeric) {
    StringJoiner line = new StringJoiner(GAP);
    for (int i = 0; i < widths.length; i++) {
      String cell = Columns.cut(row.get(i), widths[i]);
      line.add(
          isNumeric[i]
              ? Columns.pad("", widths[i] - Columns.of(cell)) + cell
              : Columns.pad(cell, widths[i]));
    }
    return line.toString().stripTrailing();
  }
}
