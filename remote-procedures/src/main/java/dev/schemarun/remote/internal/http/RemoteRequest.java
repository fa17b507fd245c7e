package dev.schemarun.remote.internal.http;

import static java.util.Objects.requireNonNullElse;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A request that is ready to be sent. Its credentials are kept apart from the rest, so that they
 * can be left behind when it moves to another origin.
 *
 * @param privateHeaders the headers that only this URL's origin may see
 * @param privateQuery encoded key=value pairs that only this URL's origin may see; the URL does not
 *     hold them
 */
@SuppressWarnings("ArrayRecordComponent")
public record RemoteRequest(
    String method,
    URI url,
    Map<String, String> headers,
    Map<String, String> privateHeaders,
    List<String> privateQuery,
    byte @Nullable [] body) {

  public static RemoteRequest get(URI url, Map<String, String> headers) {
    return new RemoteRequest("GET", url, headers, Map.of(), List.of(), null);
  }

  /** Whether the request only reads, so that sending it again does no harm. */
  public boolean isSafe() {
    return method.equals("GET") || method.equals("HEAD");
  }

  public boolean hasCredentials() {
    return !privateHeaders.isEmpty() || !privateQuery.isEmpty();
  }

  /** The same request for another URL. If that has another origin, the credentials are dropped. */
  public RemoteRequest movedTo(URI other) {
    return Urls.haveOneOrigin(url, other)
        ? new RemoteRequest(method, other, headers, privateHeaders, privateQuery, body)
        : new RemoteRequest(method, other, headers, Map.of(), List.of(), body);
  }

  /** A GET with the same credentials and no body, as the status 303 asks for. */
  RemoteRequest asGet() {
    Map<String, String> kept = new LinkedHashMap<>(headers);
    kept.keySet().removeIf("Content-Type"::equalsIgnoreCase);
    return new RemoteRequest("GET", url, kept, privateHeaders, privateQuery, null);
  }

  /** The URL with the credentials in its query. A redirect or a next page may have them already. */
  public String urlWithCredentials() {
    StringBuilder full = new StringBuilder(url.toASCIIString());
    String query = "&" + requireNonNullElse(url.getRawQuery(), "");
    for (String pair : privateQuery) {
      if (!query.contains("&" + pair.substring(0, pair.indexOf('=') + 1))) {
        full.append(full.indexOf("?") < 0 ? '?' : '&').append(pair);
      }
    }
    return full.toString();
  }

  /**
   * All the headers. Where two have one name, the private one wins. Throws if one cannot be sent as
   * it is.
   */
  public Map<String, String> allHeaders() {
    Map<String, String> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    all.putAll(headers);
    all.putAll(privateHeaders);
    all.forEach(RemoteRequest::check);
    return all;
  }

  /** Names the request in a message. The query is left out, because it may hold a credential. */
  @Override
  public String toString() {
    return method + " " + Urls.withoutQuery(url);
  }

  /**
   * Apache's client would send a question mark or a space for any other character. Neither a value
   * nor a malformed name is quoted, because it may be a secret.
   */
  private static void check(String name, String value) {
    if (!name.matches("[\\w!#$%&'*+.^`|~-]+")) {
      throw new ProcedureException(
          ErrorCode.BAD_REQUEST, "a header's name must be one word, as in 'X-Key: VALUE'");
    }
    if (name.matches("(?i)Content-Length|Transfer-Encoding")) {
      throw new ProcedureException(
          ErrorCode.BAD_REQUEST, "a header cannot be named '" + name + "'");
    }
    if (!value.matches("[\\t -~]*")) {
      throw new ProcedureException(
          ErrorCode.BAD_REQUEST,
          "the header " + name + " can hold only printable ASCII, on one line");
    }
  }
}
