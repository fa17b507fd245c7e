package dev.schemarun.remote.internal.options;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.schema.internal.support.Json;
import java.net.URLEncoder;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/**
 * Takes secrets out of messages. A server that fails often repeats its token, or prints its whole
 * environment.
 */
public final class SecretHider {
  private final Collection<String> secrets;
  private volatile @Nullable List<String> longestFirst;

  public SecretHider(Collection<String> secrets) {
    this.secrets = secrets;
  }

  /**
   * The text with stars in place of each secret. A value as short as "1" or "true" is a setting,
   * and hiding it everywhere would make the text unreadable.
   */
  public String hide(String text) {
    List<String> forms = longestFirst;
    if (forms == null) {
      forms =
          secrets.stream()
              .flatMap(SecretHider::formsOf)
              .filter(secret -> secret.length() >= 4 && !secret.matches("true|false"))
              .sorted(Comparator.comparing(String::length).reversed())
              .toList();
      longestFirst = forms;
    }
    String hidden = text;
    for (String secret : forms) {
      // The digits of a percent escape may be in either case.
      hidden =
          secret.contains("%")
              ? hidden.replaceAll("(?i)" + Pattern.quote(secret), "***")
              : hidden.replace(secret, "***");
    }
    return hidden;
  }

  /**
   * A copy of the failure, without its cause. A refusal of the input holds none of the server's
   * words, and stays as it is.
   */
  ProcedureException hide(ProcedureException failure) {
    if (!failure.problems().isEmpty()) {
      return failure;
    }
    ProcedureException copy = new ProcedureException(failure.code(), hide(failure.getMessage()));
    return failure.details().isMissingNode() ? copy : copy.withDetails(hide(failure.details()));
  }

  private JsonNode hide(JsonNode value) {
    if (value.isObject()) {
      ObjectNode copy = Json.NODES.objectNode();
      value.forEachEntry((name, inner) -> copy.set(hide(name), hide(inner)));
      return copy;
    }
    if (value.isArray()) {
      return Json.NODES.arrayNode().addAll(value.valueStream().map(this::hide).toList());
    }
    String hidden = hide(Json.bare(value));
    return value.isNull() || hidden.equals(Json.bare(value)) ? value : StringNode.valueOf(hidden);
  }

  /**
   * A secret may come back encoded as in a URL, and in parts: the token after "Bearer", one line of
   * a key, or the text between two characters that JSON or HTML escapes.
   */
  private static Stream<String> formsOf(String secret) {
    String encoded = URLEncoder.encode(secret, UTF_8);
    return Stream.concat(
        Stream.of(
            secret,
            encoded,
            encoded.replace("+", "%20").replace("%7E", "~"),
            secret.replace("/", "\\/")),
        Stream.of(secret.split("[\\s\"'\\\\&<>]+"))
            .filter(part -> part.length() > "Bearer".length()));
  }
}
