package dev.schemarun.remote.internal.openapi;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.remote.internal.http.Urls;
import dev.schemarun.schema.ExactJson;
import dev.schemarun.schema.internal.support.MediaTypes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * How a parameter's value is written as text, by the style rules of OpenAPI.
 *
 * @param style such as "form", "matrix" or "deepObject"; "json" for a value that is sent as JSON
 *     text, "xml" for one that must be XML already, and "tabDelimited" for Swagger 2's tsv
 * @param explodes whether each item or property stands alone, as in a=1&a=2
 * @param kept the reserved characters, such as "/", that are sent without being encoded
 * @param inner the style of a list within this list, which only Swagger 2 can give
 */
record ParameterStyle(String style, boolean explodes, String kept, @Nullable ParameterStyle inner) {
  /** How a query's parameter is written if nothing else is said. */
  static final ParameterStyle FORM = new ParameterStyle("form", true, "", null);

  private static final Map<String, String> DELIMITERS =
      Map.of("spaceDelimited", " ", "pipeDelimited", "|", "tabDelimited", "\t");

  /** The style of a parameter, or of a form's property by its "encoding". */
  static ParameterStyle of(DocumentNode parameter, String place, Operation operation) {
    String usual = place.equals("path") || place.equals("header") ? "simple" : "form";
    String kept = keptBy(parameter, place, operation);
    if (operation.isSwagger()) {
      String format = parameter.text("collectionFormat");
      DocumentNode items = parameter.get("items");
      return new ParameterStyle(
          Map.of("ssv", "spaceDelimited", "pipes", "pipeDelimited", "tsv", "tabDelimited")
              .getOrDefault(format, usual),
          format.equals("multi"),
          kept,
          items.text("type").equals("array") ? of(items, "header", operation) : null);
    }
    Collection<String> types = parameter.get("content").keys();
    if (types.stream().anyMatch(type -> MediaTypes.isJson(type) || MediaTypes.isXml(type))) {
      return new ParameterStyle(
          types.stream().anyMatch(MediaTypes::isJson) ? "json" : "xml", false, "", null);
    }
    String style = parameter.has("style") ? parameter.text("style") : usual;
    return new ParameterStyle(
        style,
        parameter
            .json()
            .path("explode")
            .booleanValue(style.equals("form") || style.equals("cookie")),
        kept,
        null);
  }

  /**
   * Before OpenAPI 3.2, allowReserved counts only in a query. Azure's documents have a keyword of
   * their own, which also lets a value be several segments of the path. The characters that split a
   * query are always encoded, or the value would not arrive whole.
   */
  private static String keptBy(DocumentNode parameter, String place, Operation operation) {
    boolean isVerbatim = parameter.isTrue("x-ms-skip-url-encoding");
    if (!isVerbatim
        && !(parameter.isTrue("allowReserved")
            && (place.equals("query") || operation.isAtLeast(2)))) {
      return "";
    }
    return place.equals("path") ? "%:@!$&'()*+,;=" + (isVerbatim ? "/" : "") : "%:/?@!$'()*,;";
  }

  /** A string as it is, and any other value as JSON. */
  static String text(JsonNode value) {
    return value.isString() ? value.asString() : ExactJson.write(value);
  }

  /** The key=value pairs for a query, a form or a cookie, percent-encoded. */
  List<String> encodedPairs(String name, JsonNode value) {
    UnaryOperator<String> encoder =
        style.equals("cookie") ? UnaryOperator.identity() : text -> Urls.encode(text, "");
    return pairs(name, value, kept.isEmpty() ? encoder : text -> Urls.encode(text, kept)).stream()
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
      value.forEach(item -> pairs.add(Map.entry(name, encoder.apply(textOfItem(name, item)))));
    } else if (explodes && value.isObject()) {
      value.forEachEntry((key, part) ->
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
    return expand(name, value, text -> Urls.encode(text, kept));
  }

  private String expand(String name, JsonNode value, UnaryOperator<String> encoder) {
    if (style.equals("matrix")) {
      return ";"
          + separated(
              name,
              pairs(name, value, encoder).stream()
                  .map(pair ->
                      keyOf(name, pair, encoder)
                          + (pair.getValue().isEmpty() ? "" : "=" + pair.getValue())),
              ";");
    }
    String prefix = style.equals("label") ? "." : "";
    if (!explodes || !value.isContainer()) {
      return prefix + joined(name, value, encoder);
    }
    return prefix
        + separated(
            name,
            pairs(name, value, encoder).stream()
                .map(pair ->
                    (value.isObject() ? keyOf(name, pair, encoder) + "=" : "") + pair.getValue()),
            style.equals("label") ? "." : ",");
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
    if (style.equals("xml")) {
      throw BodyText.notWritable("'" + name + "'", "XML");
    }
    Stream<String> items =
        value.isArray()
            ? value.valueStream().map(item -> textOfItem(name, item))
            : value
                .propertyStream()
                .flatMap(entry -> Stream.of(entry.getKey(), text(entry.getValue())));
    String delimiter = DELIMITERS.get(style);
    // In a URL, a comma within an item is encoded and the separating commas are not. The other
    // delimiters are encoded in both places.
    return delimiter == null
        ? separated(name, items.map(encoder), ",")
        : encoder.apply(separated(name, items, delimiter));
  }

  private String textOfItem(String name, JsonNode item) {
    return inner != null && item.isArray()
        ? inner.joined(name, item, UnaryOperator.identity())
        : text(item);
  }

  private static String keyOf(
      String name, Map.Entry<String, String> pair, UnaryOperator<String> encoder) {
    return separated(name, Stream.of(encoder.apply(pair.getKey())), "=");
  }

  /** Joins the items, and refuses one that the server would take for two. */
  private static String separated(String name, Stream<String> items, String delimiter) {
    List<String> all = items.toList();
    if (all.stream().anyMatch(item -> item.contains(delimiter))) {
      throw new ProcedureException(
          ErrorCode.BAD_REQUEST,
          "an item of '"
              + name
              + "' holds '"
              + delimiter
              + "', which the API uses to separate the items");
    }
    return String.join(delimiter, all);
  }
}
