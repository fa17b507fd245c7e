package dev.schemarun.remote.internal.options;

import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.schema.ExactJson;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Takes secrets out of messages. A server that fails often repeats its token, or prints its whole
 * environment.
 */
public final class SecretHider {
  private final Collection<String> secrets;

  public SecretHider(Collection<String> secrets) {
    this.secrets = secrets;
  }

  /**
   * The text with stars in place of each secret. A value as short as "1" or "true" is a setting,
   * and hiding it everywhere would make the text unreadable.
   */
  public String hide(String text) {
    List<String> longestFirst =
        secrets.stream()
            .flatMap(SecretHider::formsOf)
            .filter(secret -> secret.length() >= 4 && !secret.matches("true|false"))
            .sorted(Comparator.comparing(String::length).reversed())
            .toList();
    String hidden = text;
    for (String secret : longestFirst) {
      hidden = hidden.replace(secret, "***");
    }
    return hidden;
  }

  /** A copy of the failure. If its details held a secret, they become text. */
  ProcedureException hide(ProcedureException failure) {
    ProcedureException copy = new ProcedureException(failure.code(), hide(failure.getMessage()));
    if (failure.details().isMissingNode()) {
      return copy;
    }
    String details = ExactJson.write(failure.details());
    String hidden = hide(details);
    return copy.withDetails(hidden.equals(details) ? failure.details() : hidden);
  }

  /**
   * A secret may also show up in parts: the token after "Bearer", one line of a key, or the text
   * between two JSON escapes.
   */
  private static Stream<String> formsOf(String secret) {
    return Stream.concat(
        Stream.of(secret),
        Stream.of(secret.split("[\\s\"\\\\]+")).filter(part -> part.length() > "Bearer".length()));
  }
}
