package dev.schemarun.cli.internal.terminal;

import dev.schemarun.cli.internal.text.ShellLine;
import java.util.List;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;

/** Has JLine split and quote words as {@link ShellLine#literal} does. */
final class LineParser implements Parser {
  @Override
  public ParsedLine parse(String line, int cursor, ParseContext context) {
    return new Parsed(
        line, cursor, ShellLine.literal(line.substring(0, Math.min(cursor, line.length()))));
  }

  @Override
  public boolean isEscapeChar(char c) {
    return false;
  }

  /** The line up to the cursor. */
  private record Parsed(String line, int cursor, ShellLine split) implements CompletingParsedLine {
    @Override
    public String word() {
      return split.last();
    }

    @Override
    public int wordCursor() {
      return word().length();
    }

    @Override
    public int wordIndex() {
      return split.before().size();
    }

    @Override
    public List<String> words() {
      return split.words();
    }

    @Override
    public CharSequence escape(CharSequence candidate, boolean isComplete) {
      return candidate.isEmpty() ? candidate : ShellLine.quote(candidate.toString());
    }

    @Override
    public int rawWordCursor() {
      return cursor - split.lastStart();
    }

    @Override
    public int rawWordLength() {
      return rawWordCursor();
    }
  }
}
