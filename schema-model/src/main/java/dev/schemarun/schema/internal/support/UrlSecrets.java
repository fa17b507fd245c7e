package dev.schemarun.schema.internal.support;

import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the secrets that people put in URLs: a password, a key in the query, or a key as a part of
 * the path.
 */
public final class UrlSecrets {
  private static final Pattern URL = Pattern.compile("(?<=\\w://)[^\\s'\"]+");
  private static final Pattern USER = Pattern.compile("^([^/?#]*)@");
  private static final Pattern PASSWORD = Pattern.compile("^[^/?#:]*:([^/?#]+)@");
  private static final Pattern NAMED =
      Pattern.compile(
          "(?i)[?&][\\w.-]*(?:key|token|secret|password|passwd|pwd|auth|sig|signature)=([^&#]+)");
  private static final Pattern LONG_PART = Pattern.compile("(?<=[/=:.])[\\w%+-]{20,}+");

  private UrlSecrets() {}

  /**
   * What may be a secret in the URLs that the text holds, and so is kept out of messages. That
   * includes any long part that is not plain words.
   */
  public static List<String> possibleIn(String text) {
    return find(text, user -> true, part -> !part.matches("[a-z]+([_-][a-z]+)+"));
  }

  /**
   * Whether a URL in the text holds what is very likely a secret. A UUID, the hash of a commit, a
   * user such as "git" and words such as "OrdersApi2024" usually name something public, so they do
   * not count.
   */
  public static boolean areLikelyIn(String text) {
    return !find(text, UrlSecrets::looksRandom, UrlSecrets::looksRandom).isEmpty();
  }

  private static boolean looksRandom(String part) {
    boolean hasLongRun =
        Stream.of(part.split("[\\W_]"))
            .anyMatch(run -> run.length() >= 16 && run.matches(".*\\d.*"));
    boolean isMixed =
        Stream.of("[a-z]", "[A-Z]", "\\d")
            .allMatch(kind -> Pattern.compile(kind).matcher(part).results().count() >= 3);
    return (hasLongRun || isMixed)
        && !part.matches("[0-9a-f]{40}|[A-Z]?[a-z]{2,}([A-Z][a-z]{2,})+[vV]?\\d{1,4}");
  }

  private static List<String> find(
      String text, Predicate<String> isSecretUser, Predicate<String> isKey) {
    List<String> found = new ArrayList<>();
    for (Matcher urls = URL.matcher(text); urls.find(); ) {
      String url = urls.group();
      USER.matcher(url)
          .results()
          .map(user -> user.group(1))
          .filter(isSecretUser)
          .forEach(found::add);
      Stream.of(PASSWORD, NAMED)
          .flatMap(pattern -> pattern.matcher(url).results())
          .forEach(secret -> found.add(secret.group(1)));
      String afterHost = url.replaceFirst("^[^/?#]*", "");
      LONG_PART
          .matcher(afterHost)
          .results()
          .map(MatchResult::group)
          .filter(isKey)
          .forEach(found::add);
    }
    return found;
  }
}
