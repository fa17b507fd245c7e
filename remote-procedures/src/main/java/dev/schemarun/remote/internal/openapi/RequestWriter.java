package dev.schemarun.remote.internal.openapi;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.remote.internal.http.RemoteRequest;
import dev.schemarun.remote.internal.http.Urls;
import dev.schemarun.schema.internal.support.MediaTypes;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/** Puts each property of one call's input in its place in the request. */
final class RequestWriter {
  private final OperationInput input;
  private final Map<String, String> path = new HashMap<>();
  private final List<String> query = new ArrayList<>();
  private final List<String> cookies = new ArrayList<>();
  private final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, String> privateHeaders = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final BodyWriter.@Nullable Written body;

  /**
   * The values may be invalid, if the user has turned validation off.
   *
   * @param supplied the properties that a header or a credential gives, and that so need no default
   */
  RequestWriter(OperationInput input, JsonNode values, Set<String> supplied, Context context) {
    if (!values.isObject() && !values.isMissingNode()) {
      throw ProcedureException.invalid("", "must be an object");
    }
    this.input = input;
    ObjectNode rest = JsonNodeFactory.instance.objectNode();
    input.defaults().addTo(values).forEachEntry(rest::set);
    supplied.stream().filter(property -> !values.has(property)).forEach(rest::remove);
    input
        .fields()
        .forEach((property, field) ->
            add(
                property,
                field,
                requireNonNullElse(rest.remove(property), MissingNode.getInstance())));
    this.body = input.body().flatMap(writer -> writer.take(rest, context)).orElse(null);
    // Only an input that was not validated can have more. It is most likely a parameter that the
    // document has left out.
    rest.forEachEntry((name, value) -> query.addAll(ParameterStyle.FORM.encodedPairs(name, value)));
    headers.putIfAbsent("Accept", accepted(input.operation().answerTypes()));
    if (body != null) {
      headers.putIfAbsent("Content-Type", body.contentType());
    }
  }

  RemoteRequest toRequest(String baseUrl) {
    String[] template = input.operation().template().split("\\?", 2);
    List<String> pairs = new ArrayList<>(query);
    if (template.length > 1 && !template[1].isEmpty()) {
      pairs.add(0, filled(template[1]));
    }
    String target = filled(template[0]);
    if (Stream.of(target.split("/"))
        .map(Urls::decode)
        .anyMatch(segment -> segment.equals(".") || segment.equals(".."))) {
      throw new ProcedureException(
          ErrorCode.BAD_REQUEST,
          "a value in the path cannot be '.' or '..', because the request would go to another path");
    }
    if (!cookies.isEmpty()) {
      privateHeaders.merge(
          "Cookie", String.join("; ", cookies), (given, own) -> given + "; " + own);
    }
    URI url = URI.create(baseUrl + target + (pairs.isEmpty() ? "" : "?" + String.join("&", pairs)));
    return new RemoteRequest(
        input.operation().method(),
        url,
        headers,
        privateHeaders,
        List.of(),
        body == null ? null : body.bytes());
  }

  /** What a dry run prints for the body; a missing node if there is none. */
  JsonNode shownBody() {
    return body == null ? MissingNode.getInstance() : body.shown();
  }

  private void add(String property, OperationInput.Field field, JsonNode value) {
    ParameterStyle style = field.style();
    // A parameter has no way to be null, unless it is sent as JSON.
    boolean isAbsent = value.isMissingNode() || (value.isNull() && !style.style().equals("json"));
    if (field.place().equals("path")) {
      String text = isAbsent ? "" : style.inPath(field.name(), value);
      if (text.isEmpty()) {
        throw ProcedureException.invalid(
            property, "cannot be empty, because it is a part of the path");
      }
      path.put(field.name(), text);
    } else if (!isAbsent) {
      switch (field.place()) {
        case "query" -> query.addAll(style.encodedPairs(field.name(), value));
        case "querystring" -> query.add(wholeQuery(field, value));
        case "cookie" ->
            cookies.addAll(cookiesOf(property, style.encodedPairs(field.name(), value)));
        default ->
            (field.name().matches("(?i)Authorization|Cookie") ? privateHeaders : headers)
                .put(field.name(), style.inHeader(field.name(), value));
      }
    }
  }

  /** OpenAPI 3.2 lets one parameter be the whole query, as a form or as encoded text. */
  private String wholeQuery(OperationInput.Field field, JsonNode value) {
    return value.isObject() && !field.style().style().matches("json|xml")
        ? BodyText.form(value, field.encodings(), input.operation())
        : Urls.encode(field.style().inHeader(field.name(), value), "");
  }

  /** The style "cookie" encodes nothing, so a semicolon would start another cookie. */
  private static List<String> cookiesOf(String property, List<String> pairs) {
    if (pairs.stream().anyMatch(pair -> pair.contains(";"))) {
      throw ProcedureException.invalid(property, "cannot hold ';', because it is sent as a cookie");
    }
    return pairs;
  }

  private String filled(String template) {
    return Operation.fill(
            Urls.encode(template, "%:/?@!$&'()*+,;={}"),
            name -> requireNonNull(path.get(Urls.decode(name))))
        .replace("{", "%7B")
        .replace("}", "%7D");
  }

  /** Asks for JSON if the operation offers it, and takes anything rather than nothing. */
  private static String accepted(List<String> offered) {
    List<String> usable =
        offered.stream().filter(type -> type.equals(MediaTypes.orBytes(type))).toList();
    List<String> json = usable.stream().filter(MediaTypes::isJson).toList();
    return String.join(
            ", ", usable.isEmpty() ? List.of(MediaTypes.JSON) : json.isEmpty() ? usable : json)
        + ", */*;q=0.5";
  }
}
