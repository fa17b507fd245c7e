package dev.schemarun.cli.internal.help;

import dev.schemarun.cli.internal.stage.argv.RunnerFlag;
import dev.schemarun.cli.internal.stage.argv.Word;
import dev.schemarun.cli.internal.stage.command.Selection;
import java.util.ArrayList;
import java.util.List;

/**
 * How much help shows.
 *
 * @param topic the word after --help, which may name a property or a heading; empty if there is
 *     none
 */
public record HelpDetail(Level level, String topic) {
  public static final RunnerFlag ALL_FLAG =
      new RunnerFlag(
          "--help-all",
          RunnerFlag.Role.OPTION,
          "Show every flag, such as those for batches, sources and servers");
  public static final HelpDetail OVERVIEW = new HelpDetail(Level.OVERVIEW, "");

  /** The detail for man pages and Markdown: every visible flag, with its whole description. */
  static final HelpDetail REFERENCE = new HelpDetail(Level.REFERENCE, "");

  /** The amounts of detail, from least to most. */
  public enum Level {
    OVERVIEW,
    REFERENCE,
    EVERYTHING
  }

  public static HelpDetail askedBy(Selection selection) {
    List<Word> words = new ArrayList<>(selection.leading());
    words.addAll(selection.rest());
    HelpDetail detail = OVERVIEW;
    for (int i = 0; i < words.size(); i++) {
      String text = words.get(i).isValue() ? "" : words.get(i).text();
      if (text.equals(ALL_FLAG.spelling())) {
        return new HelpDetail(Level.EVERYTHING, "");
      }
      if ((text.equals("--help") || text.equals("-h")) && i + 1 < words.size()) {
        detail = new HelpDetail(Level.OVERVIEW, words.get(i + 1).flag().replaceFirst("^--", ""));
      }
    }
    return detail;
  }
}
