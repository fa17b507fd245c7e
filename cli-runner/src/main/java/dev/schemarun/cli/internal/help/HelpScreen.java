package dev.schemarun.cli.internal.help;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.cli.internal.process.Sink;
import dev.schemarun.cli.internal.text.Columns;
import dev.schemarun.cli.internal.text.ControlCharacters;
import dev.schemarun.cli.internal.text.Style;
import java.util.ArrayList;
import java.util.List;

/** Lays a page out for a terminal of a given width. */
public final class HelpScreen {
  private static final int LONGEST_AFTER_AN_ERROR = 20;
  private static final int WIDEST_TERM = 34;
  private static final String LEAD = "Usage: ";

  private final int width;
  private final Style style;

  public HelpScreen(Environment env, Sink sink) {
    this.width = env.widthOf(sink);
    this.style = env.styleOf(sink);
  }

  public String whole(HelpPage page) {
    List<String> lines = new ArrayList<>();
    if (!page.description().isEmpty()) {
      lines.addAll(Columns.wrap(ControlCharacters.text(page.description()), width));
      lines.add("");
    }
    lines.addAll(usage(page));
    lines.addAll(sections(page));
    return String.join("\n", lines) + "\n";
  }

  /** The page from its usage line on, or that line alone if the rest would push the error away. */
  public String afterError(HelpPage page) {
    List<String> lines = usage(page);
    List<String> sections = sections(page);
    lines.addAll(
        sections.size() <= LONGEST_AFTER_AN_ERROR
            ? sections
            : List.of("Run '" + ControlCharacters.line(page.title()) + " --help' for more."));
    return String.join("\n", lines) + "\n";
  }

  private List<String> usage(HelpPage page) {
    List<String> lines = new ArrayList<>();
    for (String usage : page.usage()) {
      String lead = lines.isEmpty() ? style.heading(LEAD.strip()) + " " : " ".repeat(LEAD.length());
      // The space before a placeholder becomes a tab for now, so that "--name <string>" is never
      // wrapped in two.
      for (String line :
          Columns.wrap(
              ControlCharacters.line(usage).replace(" <", "\t<"), width - LEAD.length() - 2)) {
        lines.add(lead + line.replace('\t', ' '));
        lead = " ".repeat(LEAD.length() + 2);
      }
    }
    return lines;
  }

  private List<String> sections(HelpPage page) {
    List<String> lines = new ArrayList<>();
    for (HelpPage.Section section : page.sections()) {
      lines.add("");
      if (!section.heading().isEmpty()) {
        lines.add(style.heading(ControlCharacters.line(section.heading()) + ":"));
      }
      int column = 0;
      for (HelpPage.Row row : section.rows()) {
        int term = Columns.of(ControlCharacters.line(row.term()));
        column = term <= Math.min(WIDEST_TERM, width * 2 / 5) ? Math.max(column, term) : column;
      }
      for (HelpPage.Row row : section.rows()) {
        String text = ControlCharacters.text(row.text()).replace('\t', ' ');
        lines.addAll(
            row.term().isEmpty()
                ? Columns.wrap(text, width)
                : row(ControlCharacters.line(row.term()), text, Math.max(2, column)));
      }
    }
    return lines;
  }

  /** Lays out one row. If the term is wider than its column, the text starts on the next line. */
  private List<String> row(String term, String text, int column) {
    List<String> lines = new ArrayList<>();
    List<String> wrapped = text.isEmpty() ? List.of() : Columns.wrap(text, width - column - 4);
    boolean isBeside = !wrapped.isEmpty() && Columns.of(term) <= column;
    if (isBeside) {
      lines.add(
          "  " + style.term(term) + " ".repeat(column - Columns.of(term) + 2) + wrapped.get(0));
    } else {
      for (String part : Columns.wrap(term, width - 4)) {
        lines.add((lines.isEmpty() ? "  " : "    ") + style.term(part));
      }
    }
    for (String line : wrapped.subList(isBeside ? 1 : 0, wrapped.size())) {
      lines.add(line.isEmpty() ? "" : " ".repeat(column + 4) + line);
    }
    return lines;
  }
}
