package dev.schemarun.remote.internal.mcp;

import dev.schemarun.schema.UnreadableException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a .env file, whose lines are NAME=VALUE. No variable in a value is filled in. */
final class EnvFile {
  /**
   * A value in quotes may go on over several lines. Any other ends at a comment. The groups are the
   * name and the value.
   */
  private static final Pattern LINE =
      Pattern.compile(
          "[ \\t]*+(?:(?:export[ \\t]+)?([\\w.-]+)[ \\t]*=(?:[ \\t]++(?!#))?+(\"(?:[^\"\\\\]++|\\\\.)*+\"|'[^']*+'|(?![\"'])(?:[^\\s]++|[ \\t]++(?![#\\n]))*+))?[ \\t]*+(?:#[^\\n]*+)?\\n",
          Pattern.DOTALL);

  private EnvFile() {}

  /** Throws {@link UnreadableException}, which names the line but never quotes it. */
  static Map<String, String> read(Path file) {
    String text = ServersFile.textOf(file).replaceAll("\\r\\n?", "\n") + "\n";
    Map<String, String> variables = new LinkedHashMap<>();
    Matcher line = LINE.matcher(text);
    for (int start = 0; start < text.length(); start = line.end()) {
      if (!line.region(start, text.length()).lookingAt()) {
        throw new UnreadableException(
            file
                + ": line "
                + text.substring(0, start + 1).lines().count()
                + " is not NAME=VALUE, or its quote is never closed");
      }
      if (line.group(1) != null) {
        variables.put(line.group(1), unquoted(line.group(2)));
      }
    }
    return variables;
  }

  /** Within double quotes, a backslash gives a line break, a quote or a backslash. */
  private static String unquoted(String value) {
    if (!value.startsWith("\"") && !value.startsWith("'")) {
      return value;
    }
    String inside = value.substring(1, value.length() - 1);
    return value.startsWith("'")
        ? inside
        : Pattern.compile("\\\\([nr\"\\\\])")
            .matcher(inside)
            .replaceAll(escape ->
                Matcher.quoteReplacement(escape.group(1).replace('n', '\n').replace('r', '\r')));
  }
}
