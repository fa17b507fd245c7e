package dev.schemarun.cli.internal.help;

import static java.util.stream.Collectors.joining;

import dev.schemarun.cli.internal.io.Safe;
import java.util.ArrayList;
import java.util.List;

/** Pages as CommonMark, in which authors' text stays text. */
final class Markdown {
  private Markdown() {}

  static String of(List<Page> pages) {
    List<String> blocks = new ArrayList<>();
    for (Page page : pages) {
      blocks.add((blocks.isEmpty() ? "# " : "## ") + text(page.title()));
      blocks.add(text(page.description()));
      blocks.add(
          page.usage().stream().map(line -> "    " + Safe.line(line)).collect(joining("\n")));
      for (Page.Section section : page.sections()) {
        blocks.add(section.heading().isEmpty() ? "" : "**" + text(section.heading()) + "**");
        blocks.add(section.rows().stream().map(Markdown::row).collect(joining("\n")));
      }
    }
    blocks.removeIf(String::isEmpty);
    return String.join("\n\n", blocks) + "\n";
  }

  private static String row(Page.Row row) {
    if (row.term().isEmpty()) {
      return text(row.text());
    }
    return "- "
        + code(Safe.line(row.term()))
        + (row.text().isEmpty() ? "" : ": " + text(row.text()));
  }

  private static String code(String term) {
    String fence = "`";
    while (term.contains(fence)) {
      fence += "`";
    }
    String gap = fence.length() > 1 ? " " : "";
    return fence + gap + term + gap + fence;
  }

  private static String text(String text) {
    return Safe.line(text.strip().replaceAll("\\s+", " "))
        .replaceAll("[\\\\`*_\\[\\]#|~]|^[-+=]", "\\\\$0")
        .replaceAll("^(\\d+)([.)])", "$1\\\\$2")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;");
  }
}
