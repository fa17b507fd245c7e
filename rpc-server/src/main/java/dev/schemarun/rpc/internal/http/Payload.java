package dev.schemarun.rpc.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.http.Request;
import dev.schemarun.rpc.internal.call.Refusals;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.MediaTypes;
import dev.schemarun.schema.internal.support.Wording;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** What messages carry: a body within the limit, JSON, and key=value pairs. */
public final class Payload {

  private Payload() {}

  /**
   * One key of a query or form. For "a" the value is absent, and for "a=" it is the empty string.
   */
  public record Pair(String key, Optional<String> value) {}

  /** A body's text, without any byte-order mark. */
  public static String decoded(byte[] body) {
    String text = utf8(body, "the body");
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  public static byte[] bytes(Exchange exchange, int limit) {
    String declared = exchange.head().header("Content-Length").orElse("0");
    String encoding = exchange.head().header("Content-Encoding").orElse("identity");
    if (!encoding.equalsIgnoreCase("identity")) {
      throw new ProcedureException(
          ErrorCode.UNSUPPORTED_MEDIA_TYPE, "the body must not be compressed");
    }
    try {
      byte[] bytes =
          declared.length() > 9 || Json.index(declared) > limit
              ? null
              : exchange.body().readNBytes(limit + 1);
      if (bytes == null || bytes.length > limit) {
        throw Refusals.tooLarge("the body", limit);
      }
      if (bytes.length == 0 && Json.index(declared) > 0) {
        throw new IllegalStateException(
            "something in front of the API, such as a servlet filter, has read the request's body");
      }
      return bytes;
    } catch (IOException e) {
      throw new ProcedureException(ErrorCode.TIMEOUT, "the body did not arrive", e);
    }
  }

  /**
   * Decodes UTF-8, or throws a 400. The source, such as "the body", names the bytes in the error.
   */
  public static String utf8(byte[] bytes, String source) {
    try {
      return Json.utf8(bytes);
    } catch (UnreadableException e) {
      throw new ProcedureException(ErrorCode.BAD_REQUEST, source + " is not valid UTF-8", e);
    }
  }

  /** The query string's keys, each with its last value. */
  public static Map<String, String> query(Request request) {
    Map<String, String> query = new HashMap<>();
    pairs(request.query()).forEach(pair -> query.put(pair.key(), pair.value().orElse("")));
    return query;
  }

  /** tRPC's connection parameters: null, or an object of strings. */
  public static Map<String, String> connectionParams(JsonNode sent) {
    if (!sent.isNull()
        && !sent.isMissingNode()
        && (!sent.isObject() || !sent.valueStream().allMatch(JsonNode::isString))) {
      throw new ProcedureException(
          ErrorCode.PARSE_ERROR, "connectionParams must be an object of strings");
    }
    Map<String, String> params = new HashMap<>();
    sent.forEachEntry((name, value) -> params.put(name, value.asString()));
    return Map.copyOf(params);
  }

  /** The body's media type, which must be one of those given, and in UTF-8. */
  public static String mediaType(Request request, List<String> accepted) {
    String[] parts =
        request
            .header("Content-Type")
            .orElse("")
            .toLowerCase(Locale.ROOT)
            .replace(" ", "")
            .replace("\"", "")
            .split(";", -1);
    boolean isOtherCharset =
        Stream.of(parts)
            .anyMatch(
                part -> part.startsWith("charset=") && !part.matches("charset=(utf-?8|us-ascii)"));
    if (accepted.stream().noneMatch(range -> MediaTypes.isWithin(parts[0], range))
        || isOtherCharset) {
      throw new ProcedureException(
          ErrorCode.UNSUPPORTED_MEDIA_TYPE,
          "the content type must be "
              + Wording.series(accepted, "or")
              + ", with any text in UTF-8");
    }
    return parts[0];
  }

  /** Parses JSON, or throws a 400 that names the source. Blank text gives a missing node. */
  public static JsonNode json(String text, String source) {
    try {
      return text.isBlank() ? MissingNode.getInstance() : Json.read(text);
    } catch (UnreadableException e) {
      throw new ProcedureException(
          ErrorCode.BAD_REQUEST, String.valueOf(e.in(source).getMessage()), e);
    }
  }

  /** The pairs of a query string or a form. */
  public static List<Pair> pairs(String encoded) {
    List<Pair> pairs = new ArrayList<>();
    for (String pair : encoded.replace('+', ' ').split("&", -1)) {
      int equals = pair.indexOf('=');
      if (equals >= 0) {
        pairs.add(
            new Pair(
                decode(pair.substring(0, equals)),
                Optional.of(decode(pair.substring(equals + 1)))));
      } else if (!pair.isEmpty()) {
        pairs.add(new Pair(decode(pair), Optional.empty()));
      }
    }
    return pairs;
  }

  /**
   * Decodes percent escapes. A replacement character is refused, because servers put one where a
   * URL had raw bytes that are not UTF-8.
   */
  public static String decode(String text) {
    try {
      if (text.indexOf('\uFFFD') >= 0) {
        throw new UnreadableException("not valid UTF-8");
      }
      return Json.percentDecode(text);
    } catch (UnreadableException e) {
      throw new ProcedureException(
          ErrorCode.BAD_REQUEST, "the URL or form is not percent-encoded UTF-8", e);
    }
  }

  /** One pair of a query string or a form. */
  public static String encode(String key, String value) {
    return URLEncoder.encode(key, UTF_8) + "=" + URLEncoder.encode(value, UTF_8);
  }
}
