package dev.schemarun.cli.internal.stage.output;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.process.Sink;
import dev.schemarun.cli.internal.text.Columns;
import dev.schemarun.cli.internal.text.ControlCharacters;
import dev.schemarun.schema.internal.support.Wording;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import tools.jackson.databind.JsonNode;

/**
 * Aligned columns. A terminal gets the columns that fit, with the widest cut; a pipe gets all the
 * text. The heading is printed again only when later rows of a stream change the columns or their
 * widths.
 */
final class TablePrinter extends RowPrinter {
  private static final String GAP = "  ";
  private static final int NARROWEST = 4;

  /** A column is left out rather than cut to less than this, unless the user has chosen it. */
  private static final int READABLE = 16;

  /**
   * How long a stream's row waits on a terminal, so that rows which come close together are aligned
   * together.
   */
  private static final long MILLIS_TO_GATHER = 150;

  private final Environment env;
  private final Sink out;
  private final int width;
  private final int leastWidth;

  /** The widest text so far in each column, in the order that the columns appeared. */
  private final Map<String, Integer> natural = new LinkedHashMap<>();

  private final Set<String> withText = new HashSet<>();
  private int[] widths = new int[0];
  private boolean isGathering;

  TablePrinter(Environment env, boolean areColumnsChosen) {
    this.env = env;
    this.out = env.out();
    this.width = out.isTerminal() ? env.widthOf(out) : Integer.MAX_VALUE;
    this.leastWidth = areColumnsChosen ? NARROWEST : READABLE;
  }

  /**
   * On a terminal, rows are printed after a short wait, so that someone who follows a slow stream
   * does not wait for a full page.
   */
  @Override
  synchronized void printIfDue() {
    super.printIfDue();
    if (out.isTerminal() && !isGathering) {
      isGathering = true;
      CompletableFuture.delayedExecutor(MILLIS_TO_GATHER, TimeUnit.MILLISECONDS, Runnable::run)
          .execute(this::printGathered);
    }
  }

  private synchronized void printGathered() {
    isGathering = false;
    printWaiting();
  }

  @Override
  void print(List<String> columns, List<JsonNode> page) {
    measure(columns, page);
    int[] fitting = fit(natural.values().stream().mapToInt(Integer::intValue).toArray());
    boolean isNewLayout = !Arrays.equals(fitting, widths);
    widths = fitting;
    env.err().showStatus("");
    if (isNewLayout) {
      out.print(env.styleOf(out).heading(line(ControlCharacters::line)) + "\n");
    }
    page.forEach(row -> out.print(line(name -> cell(row, name)) + "\n"));
    out.flush();
  }

  @Override
  public synchronized void close() {
    super.close();
    int left = natural.size() - widths.length;
    if (left > 0) {
      out.print("(" + Wording.count(left, "more column") + "; choose with --output-fields)\n");
    }
  }

  private void measure(List<String> columns, List<JsonNode> page) {
    for (String name : columns) {
      natural.putIfAbsent(name, Columns.of(ControlCharacters.line(name)));
      for (JsonNode row : page) {
        natural.merge(name, Columns.of(cell(row, name)), Math::max);
        if (!row.path(name).isNumber() && !textOf(row.path(name)).isEmpty()) {
          withText.add(name);
        }
      }
    }
  }

  /** The widths of the first columns, as many as fit. */
  private int[] fit(int[] wanted) {
    int count = 0;
    for (long used = 0; count < wanted.length; count++) {
      used += Math.min(wanted[count], leastWidth) + (count > 0 ? GAP.length() : 0);
      if (used > width && count > 0) {
        break;
      }
    }
    int[] shown = Arrays.copyOf(wanted, count);
    int room = width - GAP.length() * Math.max(0, count - 1);
    int cap = Math.min(room, Arrays.stream(shown).max().orElse(0));
    while (cap > NARROWEST && Arrays.stream(capped(shown, cap)).sum() > room) {
      cap--;
    }
    return capped(shown, cap);
  }

  private static int[] capped(int[] widths, int cap) {
    return Arrays.stream(widths).map(natural -> Math.min(natural, cap)).toArray();
  }

  private String line(UnaryOperator<String> textUnder) {
    StringJoiner line = new StringJoiner(GAP);
    Iterator<String> names = natural.keySet().iterator();
    for (int columnWidth : widths) {
      String name = names.next();
      String cell = Columns.cut(textUnder.apply(name), columnWidth);
      line.add(
          withText.contains(name)
              ? Columns.pad(cell, columnWidth)
              : Columns.pad("", columnWidth - Columns.of(cell)) + cell);
    }
    return line.toString().stripTrailing();
  }

  private static String cell(JsonNode row, String name) {
    return ControlCharacters.line(textOf(row.path(name)));
  }
}
