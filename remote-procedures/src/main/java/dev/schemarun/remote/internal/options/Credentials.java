package dev.schemarun.remote.internal.options;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.schemarun.procedures.Content;
import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.Progress;
import dev.schemarun.remote.internal.http.RemoteRequest;
import dev.schemarun.remote.internal.http.Urls;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The secrets of one call, to an API or to an MCP server. It reads them, adds them to requests, and
 * hides them in whatever is shown or passed on. Safe for many threads.
 */
public final class Credentials {
  private final SecretReader reader;
  private final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final List<String> query = new ArrayList<>();
  private final List<String> cookies = new ArrayList<>();
  private final List<String> secrets;
  private final SecretHider hider;

  /**
   * How one secret is sent.
   *
   * @param name what the user calls it, as in --api-auth NAME=SECRET
   * @param kind such as "bearer", "basic" or "apikey", in lower case
   * @param place where an API key goes: "header", "query" or "cookie"
   * @param key the name under which an API key goes there
   */
  public record Scheme(String name, String kind, String place, String key) {
    /** These two can be used with any server, because many documents declare no security. */
    public static final List<String> BUILT_IN = List.of("bearer", "basic");

    public static Scheme builtIn(String name) {
      return new Scheme(name, name, "", "");
    }
  }

  private Credentials(SecretReader reader, Collection<String> others) {
    this.reader = reader;
    this.secrets = new ArrayList<>(others);
    this.hider = new SecretHider(secrets);
  }

  /**
   * Reads the secrets of these schemes, of which the first wins if two need one header. The headers
   * from --api-header win over all.
   *
   * @param others further secrets to hide, such as the values in a config
   */
  public static Credentials read(
      List<Scheme> schemes, ApiOptions options, SecretReader reader, Collection<String> others) {
    Credentials credentials = new Credentials(reader, others);
    for (Scheme scheme : schemes) {
      String secret =
          reader.read(
              scheme.name, requireNonNull(options.secrets().get(scheme.name)), options.timeLimit());
      credentials.secrets.add(secret);
      credentials.add(scheme, scheme.kind.equals("basic") ? basic(scheme, secret) : secret);
    }
    credentials.headers.putAll(options.headers());
    credentials.headers.values().forEach(value -> credentials.secrets.addAll(partsOf(value)));
    return credentials;
  }

  /** The credentials for a dry run, in which each secret is "***" and none is read. */
  public static Credentials masked(
      List<Scheme> schemes, ApiOptions options, SecretReader reader, Collection<String> others) {
    Credentials credentials = new Credentials(reader, others);
    schemes.forEach(scheme -> credentials.add(scheme, "***"));
    options.headers().keySet().forEach(name -> credentials.headers.put(name, "***"));
    return credentials;
  }

  /**
   * The request with these credentials, which only its own origin will see. Its cookies are kept.
   */
  public RemoteRequest addTo(RemoteRequest request) {
    Map<String, String> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    all.putAll(request.privateHeaders());
    List<String> allCookies =
        Stream.concat(
                Stream.of(headers.get("Cookie"), all.get("Cookie")).filter(Objects::nonNull),
                cookies.stream())
            .toList();
    all.putAll(headers);
    if (!allCookies.isEmpty()) {
      all.put("Cookie", String.join("; ", allCookies));
    }
    return new RemoteRequest(
        request.method(), request.url(), request.headers(), all, query, request.body());
  }

  /**
   * Whether these credentials, which come from those options, include the parameter of that name in
   * the "header", "query" or "cookie".
   */
  public boolean gives(String place, String name, ApiOptions options) {
    return switch (place) {
      case "header" ->
          headers.containsKey(name) || (name.equalsIgnoreCase("Cookie") && !cookies.isEmpty());
      case "query" -> query.stream().anyMatch(pair -> pair.startsWith(Urls.encode(name, "") + "="));
      case "cookie" ->
          Stream.concat(cookies.stream(), Stream.of(options.header("Cookie").orElse("").split(";")))
              .anyMatch(pair -> pair.strip().startsWith(name + "="));
      default -> false;
    };
  }

  /**
   * Does work that talks to the server, and hides the secrets in its failure. After a 401 the next
   * call reads its secrets again, because they may have been renewed.
   */
  public <T extends @Nullable Object> T guard(Supplier<T> work) {
    try {
      return work.get();
    } catch (ProcedureException e) {
      if (e.code() == ErrorCode.UNAUTHORIZED) {
        reader.forget();
      }
      throw hider.hide(e);
    }
  }

  /**
   * As {@link #guard(Supplier)}, for a result whose stream or content may fail later, as it is
   * read.
   */
  public @Nullable Object guardResult(Supplier<@Nullable Object> work) {
    Object result = guard(work);
    if (result instanceof Stream<?> stream) {
      Iterator<?> items = stream.iterator();
      return Stream.generate(() -> guard(() -> items.hasNext() ? items.next() : null))
          .takeWhile(Objects::nonNull)
          .onClose(stream::close);
    }
    if (result instanceof Content content) {
      return Content.of(
          content.mediaType(),
          out -> {
            try {
              content.writeTo(out);
            } catch (ProcedureException e) {
              throw hider.hide(e);
            }
          });
    }
    return result;
  }

  /** The context, but with the secrets hidden in its warnings and reports of progress. */
  public Context guard(Context context) {
    return context
        .withWarnings(warning -> context.warn(hide(warning)))
        .with(Progress.class, (label, done, total) -> context.progress(hide(label), done, total));
  }

  public String hide(String text) {
    return hider.hide(text);
  }

  private void add(Scheme scheme, String secret) {
    switch (scheme.kind) {
      case "apikey" -> {
        switch (scheme.place) {
          case "query" -> query.add(Urls.encode(scheme.key, "") + "=" + Urls.encode(secret, "*"));
          case "cookie" -> cookies.add(scheme.key + "=" + secret);
          default -> headers.putIfAbsent(scheme.key, secret);
        }
      }
      case "basic" -> headers.putIfAbsent("Authorization", "Basic " + secret);
      case "bearer", "oauth2", "openidconnect" ->
          headers.putIfAbsent("Authorization", "Bearer " + secret);
      default ->
          throw new ProcedureException(
              ErrorCode.BAD_REQUEST,
              "the scheme '"
                  + scheme.name
                  + "' is of the kind '"
                  + scheme.kind
                  + "', which is not supported; give its header with --api-header");
    }
  }

  /**
   * A header's value, and the secrets within it: what follows a scheme such as "Bearer", the value
   * of each cookie or parameter, and the password that a basic header has in base64.
   */
  private static List<String> partsOf(String header) {
    List<String> parts = new ArrayList<>(List.of(header, header.replaceFirst("^\\w+ +", "")));
    Stream.of(header.split("[;,]"))
        .filter(pair -> pair.contains("="))
        .forEach(pair -> parts.add(pair.split("=", 2)[1]));
    if (header.matches("(?i)Basic ([A-Za-z0-9+/]{4})+([A-Za-z0-9+/]{2,3}={1,2})?")
        && header.length() % 4 == 2) {
      String pair =
          new String(Base64.getDecoder().decode(header.substring("Basic ".length())), UTF_8);
      String[] user = (pair + (pair.contains(":") ? "" : ":")).split(":", 2);
      parts.addAll(List.of(pair, user[1]));
      // Some APIs take their key as the user's name, with nothing or a fixed word for a password.
      if (user[1].length() < 4 || user[0].length() >= 16) {
        parts.add(user[0]);
      }
    }
    return parts;
  }

  /** The secret of a basic scheme, as it stands in an Authorization header. */
  private static String basic(Scheme scheme, String secret) {
    if (!secret.contains(":")) {
      throw new ProcedureException(
          ErrorCode.BAD_REQUEST, "the credential for '" + scheme.name + "' must be USER:PASSWORD");
    }
    return Base64.getEncoder().encodeToString(secret.getBytes(UTF_8));
  }
}
