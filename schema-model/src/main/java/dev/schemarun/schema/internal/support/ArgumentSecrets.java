package dev.schemarun.schema.internal.support;

import java.util.List;
import java.util.regex.Pattern;

/**
 * Finds the secrets that people write into a program's command, as in {@code env API_KEY=…}, {@code
 * --token …} or {@code --header 'Authorization: Bearer …'}.
 */
public final class ArgumentSecrets {
  private static final String NAME = "[\\w-]*(?:key|token|secret|password)";

  /**
   * The value must start with a letter or a digit, so ./key.pem and $TOKEN are not taken for
   * secrets.
   */
  private static final Pattern NAMED =
      Pattern.compile(
          "(?i)(?:^|[\\s'\":])(?:"
              + NAME
              + "=|--"
              + NAME
              + " |Bearer |Basic )['\"]?(\\w[^\\s'\"]{7,})");

  private ArgumentSecrets() {}

  /**
   * The secrets in the command. A value without a digit, such as my-api-token, is more likely the
   * name of one, so it does not count.
   */
  public static List<String> in(String command) {
    return NAMED
        .matcher(command)
        .results()
        .map(found -> found.group(1))
        .filter(value -> value.matches(".*\\d.*"))
        .toList();
  }
}
