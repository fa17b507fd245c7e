package dev.schemarun.schema.internal.json;

import java.util.Iterator;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;

/**
 * The library refuses a nested block scalar that holds only lines of spaces, which is valid. Those
 * spaces mean nothing, so they can go. Spaces on the blank lines of any other scalar are part of
 * its text, and must stay.
 */
final class EmptyBlockScalars {
  private static final Pattern AFTER_LINE_END = Pattern.compile("(?<=\\n)|(?<=\\r)(?!\\n)");
  private static final Pattern ONLY_SPACES = Pattern.compile(" +[\\r\\n]*");
  private static final Pattern SAYS_ITS_INDENTATION = Pattern.compile("[|>][+-]?\\d");

  private EmptyBlockScalars() {}

  static boolean mayHaveCaused(MarkedYamlEngineException failure) {
    return failure.getProblem().contains("leading empty lines");
  }

  /**
   * Finds those scalars by parsing a copy in which no blank line has spaces. Line numbers stay the
   * same.
   */
  static String withoutSpaces(String text, Function<String, Iterator<Event>> parser) {
    String[] lines = AFTER_LINE_END.split(text, -1);
    String[] emptied = Stream.of(lines).map(EmptyBlockScalars::emptied).toArray(String[]::new);
    for (Iterator<Event> events = parser.apply(String.join("", emptied)); events.hasNext(); ) {
      if (events.next() instanceof ScalarEvent scalar
          && (scalar.isLiteral() || scalar.isFolded())
          && scalar.getValue().chars().allMatch(c -> c == '\n')) {
        int last = Math.min(scalar.getEndMark().orElseThrow().getLine(), lines.length - 1);
        for (int i = scalar.getStartMark().orElseThrow().getLine();
            i <= last && !SAYS_ITS_INDENTATION.matcher(lines[i]).find();
            i++) {
          lines[i] = emptied[i];
        }
      }
    }
    return String.join("", lines);
  }

  private static String emptied(String line) {
    return ONLY_SPACES.matcher(line).matches() ? line.replace(" ", "") : line;
  }
}
