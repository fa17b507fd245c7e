package dev.schemarun.rpc.internal.exchange;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.support.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** What messages carry: a body within the limit, JSON, and key=value pairs. */
public final class Payload {
  /** The highest that the limit on a body can be set. */
  static final int MOST_BYTES = Json.MOST_BYTES;

  private Payload() {}

  /** A key without an equals sign has no value, which is not the empty one. */
  public record Pair(String key, Optional<String> value) {}

  public static String body(Exchange exchange, int limit) {
    String declared = exchange.header("Content-Length").orElse("0");
    if (!exchange.header("Content-Encoding").orElse("identity").equalsIgnoreCase("identity")) {
      throw new ProcedureException(
          ErrorCode.UNSUPPORTED_MEDIA_TYPE, "the body must not be compressed");
    }
    try {
      byte[] bytes =
          declared.length() > 9 || Json.index(declared) > limit
              ? null
              : exchange.body().readNBytes(limit + 1);
      if (bytes == null || bytes.length > limit) {
        throw new ProcedureException(
            ErrorCode.PAYLOAD_TOO_LARGE,
            "the body is larger than the limit of " + limit + " bytes");
      }
      return Json.utf8(bytes).replaceFirst("^\uFEFF", "");
    } catch (IOException e) {
      throw new ProcedureException(ErrorCode.TIMEOUT, "the body did not arrive", e);
    } catch (UnreadableException e) {
      throw new ProcedureException(ErrorCode.BAD_REQUEST, "the body is not valid UTF-8", e);
    }
  }

  /** The body's media type, which must be one of those given, and in UTF-8. */
  public static String mediaType(Exchange exchange, List<String> accepted) {
    String[] parts =
        exchange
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
    if (!accepted.contains(parts[0]) || isOtherCharset) {
      throw Refusals.wrongContentType(accepted);
    }
    return parts[0];
  }

  /** A missing node for blank text. The source names the text in an error. */
  public static JsonNode json(String text, String source) {
    try {
      return text.isBlank() ? MissingNode.getInstance() : Json.read(text);
    } catch (UnreadableException e) {
      throw new ProcedureException(
          ErrorCode.BAD_REQUEST, String.valueOf(e.in(source).getMessage()), e);
    }
  }

  /** A value as it is sent: one line of JSON. */
  public static String text(JsonNode value) {
    return Json.compact(value);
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

  /** Servers put a replacement character where a URL had raw bytes that are not UTF-8. */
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
}
