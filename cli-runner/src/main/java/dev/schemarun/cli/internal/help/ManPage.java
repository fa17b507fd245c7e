package dev.schemarun.cli.internal.help;

import static java.util.stream.Collectors.joining;

import dev.schemarun.cli.internal.stage.catalogue.Program;
import dev.schemarun.cli.internal.text.Columns;
import dev.schemarun.cli.internal.text.ControlCharacters;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;

/**
 * Writes help pages as one man(7) page. Authors' text is escaped, so that roff never reads it as a
 * command.
 */
final class ManPage {
  private static final int LINE = 72;

  private final StringBuilder roff = new StringBuilder();

  private ManPage() {}

  static String of(Program program, List<HelpPage> pages) {
    ManPage man = new ManPage();
    HelpPage first = pages.get(0);
    man.request("TH", program.name().toUpperCase(Locale.ROOT), "1");
    man.roff.insert(
        man.roff.length() - 1,
        " "
            + LocalDate.now(ZoneOffset.UTC)
            + " \""
            + escape(program.name() + " " + program.version())
            + "\"");
    man.request("SH", "NAME");
    String summary = first.description().lines().findFirst().orElse("run a command");
    man.roff.append("\\&" + escape(program.name()) + " \\- " + escape(summary) + "\n");
    man.request("SH", "SYNOPSIS");
    man.usage(first);
    man.request("SH", "DESCRIPTION");
    man.text(
        first.description().isEmpty()
            ? "Each command's arguments and flags come from its JSON Schema."
            : first.description());
    man.sections(first);
    if (pages.size() > 1) {
      man.request("SH", "COMMANDS");
    }
    for (HelpPage page : pages.subList(1, pages.size())) {
      man.request("SS", page.title());
      man.usage(page);
      page.paragraphs().forEach(man::paragraph);
      man.sections(page);
    }
    return man.roff.toString();
  }

  private void usage(HelpPage page) {
    request("nf");
    page.usage().forEach(line -> request("B", line));
    request("fi");
  }

  private void sections(HelpPage page) {
    for (HelpPage.Section section : page.sections()) {
      if (!section.heading().isEmpty()) {
        request("PP");
        request("I", section.heading());
      }
      for (HelpPage.Row row : section.rows()) {
        if (row.term().isEmpty()) {
          paragraph(row.text());
        } else {
          request("TP");
          request("B", row.term());
          text(row.text());
        }
      }
    }
  }

  private void paragraph(String text) {
    if (!text.isBlank()) {
      request("PP");
      text(text);
    }
  }

  private void text(String text) {
    for (String line : Columns.wrap(text.strip().replaceAll("\\s+", " "), LINE / 2 + 10)) {
      roff.append("\\&").append(escape(line)).append('\n');
    }
  }

  private void request(String name, String... arguments) {
    roff.append('.').append(name);
    for (String argument : arguments) {
      roff.append(" \"").append(escape(argument)).append('"');
    }
    roff.append('\n');
  }

  private static String escape(String text) {
    return ControlCharacters.line(text).codePoints().mapToObj(ManPage::escape).collect(joining());
  }

  private static String escape(int c) {
    return switch (c) {
      case '\\' -> "\\e";
      case '"' -> "\\(dq";
      case '-' -> "\\-";
      case '\'' -> "\\(aq";
      case '`' -> "\\(ga";
      default -> c < 0x7f ? Character.toString(c) : String.format(Locale.ROOT, "\\[u%04X]", c);
    };
  }
}
