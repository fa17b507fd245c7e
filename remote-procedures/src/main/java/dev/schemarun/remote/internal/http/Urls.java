package dev.schemarun.remote.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.util.HexFormat;
import java.util.Locale;

/** Checks, compares and encodes URLs. */
public final class Urls {
  private Urls() {}

  /** Whether the URL is http or https, names a host, and holds no user name or password. */
  public static boolean isWebAddress(URI url) {
    String authority = url.getRawAuthority();
    return ("http".equalsIgnoreCase(url.getScheme()) || isHttps(url))
        && authority != null
        && !authority.contains("@");
  }

  /** Whether both have the same scheme, host and port. */
  public static boolean haveOneOrigin(URI one, URI other) {
    return isWebAddress(one) && isWebAddress(other) && originOf(one).equals(originOf(other));
  }

  public static String withoutQuery(URI url) {
    return url.toString().replaceFirst("(?s)[?#].*", "");
  }

  /**
   * Percent-encodes the text's UTF-8, except for letters, digits, "-._~" and the given characters.
   * If those include "%", an escape that is there already is kept.
   */
  public static String encode(String text, String kept) {
    StringBuilder encoded = new StringBuilder();
    byte[] bytes = utf8(text);
    for (int i = 0; i < bytes.length; i++) {
      char c = (char) (bytes[i] & 0xff);
      boolean isStrayPercent =
          c == '%'
              && !(i + 2 < bytes.length
                  && HexFormat.isHexDigit(bytes[i + 1])
                  && HexFormat.isHexDigit(bytes[i + 2]));
      if (c < 128
          && !isStrayPercent
          && (Character.isLetterOrDigit(c) || ("-._~" + kept).indexOf(c) >= 0)) {
        encoded.append(c);
      } else {
        encoded.append('%').append(HexFormat.of().withUpperCase().toHexDigits(bytes[i]));
      }
    }
    return encoded.toString();
  }

  /** The text's bytes. Java's own method would put a question mark for half of a surrogate pair. */
  public static byte[] utf8(String text) {
    if (!UTF_8.newEncoder().canEncode(text)) {
      throw new ProcedureException(
          ErrorCode.BAD_REQUEST, "a value has half of a surrogate pair, which UTF-8 cannot hold");
    }
    return text.getBytes(UTF_8);
  }

  /** Encodes only what cannot stand in a URL's path or query, such as a space. */
  public static String encodeIllegal(String text) {
    return encode(text, "%:/?@!$&'()*+,;=");
  }

  /**
   * Decodes percent escapes. A plus sign, and a percent sign that starts no escape, stay as they
   * are.
   */
  public static String decode(String text) {
    return text.contains("%") ? URLDecoder.decode(encode(text, "%"), UTF_8) : text;
  }

  /**
   * Resolves a reference by RFC 3986. Java's own method follows an older rule for a base without a
   * path, for a reference that is only a query, and for a ".." that leads above the root.
   */
  public static URI resolve(URI base, URI reference) {
    if (reference.isAbsolute() || !isWebAddress(base)) {
      return base.resolve(reference);
    }
    String start = withoutQuery(base) + (base.getRawPath().isEmpty() ? "/" : "");
    return URI.create(
        reference.toString().startsWith("?")
            ? start + reference
            : URI.create(start)
                .resolve(reference)
                .toString()
                .replaceFirst("^(\\w+://[^/?#]*)(/\\.\\.(?![^/?#]))+", "$1"));
  }

  /**
   * Where a Location or Link header leads. Throws if that is not a web address, or leaves https for
   * http.
   */
  static URI follow(URI from, String reference) {
    String written = encode(reference.strip().replaceFirst("(?s)#.*", ""), "%:/?@!$&'()*+,;=[]");
    try {
      URI target = resolve(from, new URI(written));
      if (isWebAddress(target) && (isHttps(target) || !isHttps(from))) {
        return target;
      }
    } catch (URISyntaxException ignored) {
      // It is refused below, like any other address that cannot be followed.
    }
    throw new ProcedureException(
        ErrorCode.BAD_GATEWAY,
        withoutQuery(from)
            + " leads on to an address that is not a web address, or that is http after https");
  }

  static boolean isHttps(URI url) {
    return "https".equalsIgnoreCase(url.getScheme());
  }

  private static String originOf(URI url) {
    String origin = (url.getScheme() + "://" + url.getRawAuthority()).toLowerCase(Locale.ROOT);
    String usualPort = isHttps(url) ? ":443" : ":80";
    return origin.endsWith(usualPort)
        ? origin.substring(0, origin.length() - usualPort.length())
        : origin;
  }
}
