package dev.schemarun.cli.internal.help;

import java.util.ArrayList;
import java.util.List;

/** The help for one command or group, before any layout. */
public record HelpPage(
    String title, String description, List<String> usage, List<Section> sections) {
  List<String> paragraphs() {
    return List.of(description.split("\\n\\s*\\n"));
  }

  /** Rows under a heading, which may be empty. */
  public record Section(String heading, List<Row> rows) {}

  /** Something to type and what it does. Without a term it is a paragraph. */
  public record Row(String term, String text) {}

  /** Sections without rows are dropped. */
  public HelpPage {
    List<Section> kept = new ArrayList<>();
    for (Section section : sections) {
      if (!section.rows().isEmpty()) {
        kept.add(section);
      }
    }
    sections = kept;
  }

  static Section paragraph(String text) {
    return new Section("", List.of(new Row("", text)));
  }
}
