package dev.schemarun.remote.internal.openapi;

import static java.util.stream.Collectors.joining;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.remote.internal.http.Urls;
import dev.schemarun.schema.ExactJson;
import dev.schemarun.schema.internal.support.MediaTypes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * How a parameter's value is written as text, by the style rules of OpenAPI.
 *
 * @param style such as "form", "matrix" or "deepObject"; "json" for a value that is sent as JSON
 *     text, and "tabDelimited" for Swagger 2's tsv
 * @param explodes whether each item or property stands alone, as in a=1&a=2
 * @param keepsReserved whether characters such as "/" are sent without being encoded
 */
record ParameterStyle(String style, boolean explodes, boolean keepsReserved) {
  private static final Map<String, String> DELIMITERS =
      Map.of("spaceDelimited", " ", "pipeDelimited", "|", "tabDelimited", "\t");

  /** The style of a parameter, or of a form's property by its "encoding". */
  static ParameterStyle of(DocumentNode parameter, String place, boolean isSwagger) {
    String usual = place.equals("path") || place.equals("header") ? "simple" : "form";
    if (isSwagger) {
      String format = parameter.text("collectionFormat");
      return new ParameterStyle(
          Map.of("ssv", "spaceDelimited", "pipes", "pipeDelimited", "tsv", "tabDelimited")
              .getOrDefault(format, usual),
          format.equals("multi"),
          false);
    }
    if (parameter.get("content").keys().stream().anyMatch(MediaTypes::isJson)) {
      return new ParameterStyle("json", false, false);
    }
    String style = parameter.has("style") ? parameter.text("style") : usual;
    return new ParameterStyle(
        style,
        parameter
            .json()
            .path("explode")
            .booleanValue(style.equals("form") || style.equals("cookie")),
        parameter.isTrue("allowReserved"));
  }

  /** A string as it is, and any other value as JSON. */
  static String text(JsonNode value) {
    return value.isString() ? value.asString() : ExactJson.write(value);
  }

  /** The key=value pairs for a query, a form or a cookie, percent-encoded. */
  List<String> encodedPairs(String name, JsonNode value) {
    UnaryOperator<String> encoder =
        style.equals("cookie") ? UnaryOperator.identity() : text -> Urls.encode(text, "");
    // The characters that split a query are encoded even so, or the value would not arrive whole.
    UnaryOperator<String> valueEncoder =
        keepsReserved ? text -> Urls.encode(text, "%:/?@!$'()*,;") : encoder;
    return pairs(name, value, valueEncoder).stream()
        .map(pair -> encoder.apply(pair.getKey()) + "=" + pair.getValue())
        .toList();
  }

  /** The keys and values for the parameter. Only the values have been through the encoder. */
  List<Map.Entry<String, String>> pairs(
      String name, JsonNode value, UnaryOperator<String> encoder) {
    List<Map.Entry<String, String>> pairs = new ArrayList<>();
    if (style.equals("deepObject") && value.isContainer()) {
      value.forEachEntry((key, part) -> pairs.addAll(pairs(name + "[" + key + "]", part, encoder)));
      for (int i = 0; value.isArray() && i < value.size(); i++) {
        pairs.addAll(pairs(name + "[" + i + "]", value.get(i), encoder));
      }
    } else if (explodes && value.isArray()) {
      value.forEach(item -> pairs.add(Map.entry(name, encoder.apply(text(item)))));
    } else if (explodes && value.isObject()) {
      value.forEachEntry(
          (key, part) ->
              (part.isArray() ? part : List.of(part))
                  .forEach(item -> pairs.add(Map.entry(key, encoder.apply(text(item))))));
    } else {
      pairs.add(Map.entry(name, joined(name, value, encoder)));
    }
    return pairs;
  }

  /** The text for a header, which is not encoded. */
  String inHeader(String name, JsonNode value) {
    return expand(name, value, UnaryOperator.identity());
  }

  /** The text that takes the place of {name} in a path. */
  String inPath(String name, JsonNode value) {
    return expand(name, value, text -> Urls.encode(text, keepsReserved ? "%:@!$&'()*+,;=" : ""));
  }

  private String expand(String name, JsonNode value, UnaryOperator<String> encoder) {
    if (style.equals("matrix")) {
      return pairs(name, value, encoder).stream()
          .map(
              pair ->
                  ";"
                      + encoder.apply(pair.getKey())
                      + (pair.getValue().isEmpty() ? "" : "=" + pair.getValue()))
          .collect(joining());
    }
    String prefix = style.equals("label") ? "." : "";
    if (!explodes || !value.isContainer()) {
      return prefix + joined(name, value, encoder);
    }
    return pairs(name, value, encoder).stream()
        .map(pair -> (value.isObject() ? encoder.apply(pair.getKey()) + "=" : "") + pair.getValue())
        .collect(joining(style.equals("label") ? "." : ",", prefix, ""));
  }

  /**
   * The value as one piece of text: a list's items, or an object's keys and values, with the
   * style's delimiter between them.
   */
  private String joined(String name, JsonNode value, UnaryOperator<String> encoder) {
    if (style.equals("json") || !value.isContainer()) {
      return encoder.apply(
          style.equals("json") ? ExactJson.write(value) : value.isNull() ? "" : text(value));
    }
    List<String> items =
        value.isArray()
            ? value.valueStream().map(ParameterStyle::text).toList()
            : value
                .propertyStream()
                .flatMap(entry -> Stream.of(entry.getKey(), text(entry.getValue())))
                .toList();
    String delimiter = DELIMITERS.get(style);
    // A comma in an item is encoded and the separating commas are not. The other delimiters are
    // always encoded, so the server could not tell the two apart.
    if (delimiter != null && items.stream().anyMatch(item -> item.contains(delimiter))) {
      throw new ProcedureException(
          ErrorCode.BAD_REQUEST,
          "an item of '"
              + name
              + "' holds '"
              + delimiter
              + "', which the API uses to separate the items");
    }
    return items.stream()
        .map(encoder)
        .collect(joining(delimiter == null ? "," : encoder.apply(delimiter)));
  }
}
