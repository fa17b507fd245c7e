package dev.schemarun.remote.internal.options;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.remote.internal.http.Urls;
import dev.schemarun.schema.internal.support.Json;
import java.net.URLEncoder;
import java.util.Collection;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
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
  /** The pattern of a longer secret could overflow the stack. */
  private static final int LONGEST_ESCAPED = 500;

  private final Collection<String> secrets;
  private volatile @Nullable List<Pattern> longestFirst;

  public SecretHider(Collection<String> secrets) {
    this.secrets = secrets;
  }

  /**
   * The text with stars in place of each secret. A value as short as "1" or "true" is a setting,
   * and hiding it everywhere would make the text unreadable.
   */
  public String hide(String text) {
    List<Pattern> forms = longestFirst;
    if (forms == null) {
      forms =
          secrets.stream()
              .flatMap(SecretHider::formsOf)
              .filter(secret -> secret.length() >= 4 && !secret.matches("true|false"))
              .sorted(Comparator.comparingInt(String::length).reversed())
              .distinct()
              .map(SecretHider::patternOf)
              .toList();
      longestFirst = forms;
    }
    String hidden = text;
    for (Pattern secret : forms) {
      hidden = secret.matcher(hidden).replaceAll("***");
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
   * A secret may come back decoded, if it stood in a URL, and in parts: the token after "Bearer",
   * one line of a key, or the text between two characters that HTML escapes by name.
   */
  private static Stream<String> formsOf(String secret) {
    return Stream.concat(
        Stream.of(secret, Urls.decode(secret), URLEncoder.encode(secret, UTF_8)),
        Stream.of(secret.split("[\\s\"'\\\\&<>]+"))
            .filter(part -> part.length() > "Bearer".length()));
  }

  /** Servers differ in which signs they escape, so each may be as a URL, HTML or JSON has it. */
  private static Pattern patternOf(String secret) {
    if (secret.length() > LONGEST_ESCAPED) {
      return Pattern.compile(secret, Pattern.LITERAL);
    }
    StringBuilder pattern = new StringBuilder();
    for (int next : secret.codePoints().toArray()) {
      String sign = Character.toString(next);
      pattern.append(
          next < 128 && Character.isLetterOrDigit(next)
              ? sign
              : String.format(
                  Locale.ROOT,
                  "(?i:%s|&#0*%d;|&#x0*%2$x;|\\\\u%2$04x|\\\\?\\x{%2$x})",
                  HexFormat.of().withPrefix("%").formatHex(sign.getBytes(UTF_8)),
                  next));
    }
    return Pattern.compile(pattern.toString());
  }
}
