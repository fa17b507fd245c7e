package dev.schemarun.cli.internal.help;

import static java.util.stream.Collectors.joining;

import dev.schemarun.cli.internal.text.ControlCharacters;
import java.util.ArrayList;
import java.util.List;

/** Pages as CommonMark, in which authors' text stays text. */
final class Markdown {
  private Markdown() {}

  static String of(List<HelpPage> pages) {
    List<String> blocks = new ArrayList<>();
    for (HelpPage page : pages) {
      blocks.add((blocks.isEmpty() ? "# " : "## ") + text(page.title()));
      page.paragraphs().forEach(paragraph -> blocks.add(text(paragraph)));
      blocks.add(
          page.usage().stream()
              .map(line -> "    " + ControlCharacters.line(line))
              .collect(joining("\n")));
      for (HelpPage.Section section : page.sections()) {
        blocks.add(section.heading().isEmpty() ? "" : "**" + text(section.heading()) + "**");
        blocks.add(section.rows().stream().map(Markdown::row).collect(joining("\n")));
      }
    }
    blocks.removeIf(String::isEmpty);
    return String.join("\n\n", blocks) + "\n";
  }

  private static String row(HelpPage.Row row) {
    if (row.term().isEmpty()) {
      return text(row.text());
    }
    return "- "
        + code(ControlCharacters.line(row.term()))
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
    return ControlCharacters.line(text.strip().replaceAll("\\s+", " "))
        .replaceAll("[\\\\`*_\\[\\]#|~]|^[-+=]", "\\\\$0")
        .replaceAll("^(\\d+)([.)])", "$1\\\\$2")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;");
  }
}
