package dev.schemarun.schema.internal.support;

import java.util.List;
import java.util.regex.Pattern;

/**
 * Finds the secrets that people write into a program's command, as in {@code env API_KEY=…}, {@code
 * --token …} or {@code --header 'Authorization: Bearer …'}.
 */
public final class ArgumentSecrets {
  private static final String NAME = "[\\w-]*(?:key|token|secret|password)";

  /** A value that starts like a path, a flag or a variable is none. */
  private static final Pattern NAMED =
      Pattern.compile(
          "(?i)(?:^|[\\s'\":])(?:"
              + NAME
              + "=|--"
              + NAME
              + " |Bearer |Basic )['\"]?(\\w[^\\s'\"]{7,})");

  private ArgumentSecrets() {}

  /** A value without a digit is more likely the name of a secret, so it does not count. */
  public static List<String> in(String command) {
    return NAMED
        .matcher(command)
        .results()
        .map(found -> found.group(1))
        .filter(value -> value.matches(".*\\d.*"))
        .toList();
  }
}
