package dev.schemarun.remote.internal.openapi;

import dev.schemarun.remote.internal.http.Urls;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.internal.support.MediaTypes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One method on one path. Its methods hide the differences between Swagger 2 and OpenAPI 3.
 *
 * @param own the operation's own object
 * @param pathItem the object of its path, which it shares with the path's other methods
 */
record Operation(
    String method, String path, DocumentNode own, DocumentNode pathItem, DocumentNode document) {
  private static final Set<String> METHODS =
      Set.of("get", "put", "post", "delete", "options", "head", "patch", "trace", "query");
  private static final Pattern VARIABLE = Pattern.compile("\\{([^{}]+)}");

  /**
   * The operations of one path. Throws {@link BrokenSchemaException} if it is a reference that
   * cannot be followed.
   */
  static List<Operation> allAt(String path, DocumentNode document) {
    DocumentNode item = document.get("paths").get(path).resolved();
    List<Operation> operations = new ArrayList<>();
    for (String key : item.keys()) {
      if (METHODS.contains(key)) {
        operations.add(
            new Operation(
                key.toUpperCase(Locale.ROOT), path, item.get(key).resolved(), item, document));
      }
    }
    DocumentNode others = item.get("additionalOperations");
    for (String method : others.keys()) {
      if (method.matches("[\\w-]+")) {
        operations.add(new Operation(method, path, others.get(method), item, document));
      }
    }
    return operations;
  }

  /** Replaces each {name} in a path or a server's URL. */
  static String fill(String template, UnaryOperator<String> valueOf) {
    return VARIABLE
        .matcher(template)
        .replaceAll(found -> Matcher.quoteReplacement(valueOf.apply(found.group(1))));
  }

  boolean isSwagger() {
    return document.has("swagger");
  }

  /**
   * The path as it is sent. Some documents add a #fragment to it, only to tell two operations
   * apart.
   */
  String template() {
    return (path.startsWith("/") ? "" : "/") + path.split("#", 2)[0];
  }

  List<String> pathVariables() {
    return VARIABLE.matcher(template()).results().map(found -> found.group(1)).distinct().toList();
  }

  /**
   * The path's parameters and its own. One of its own replaces the path's of the same place and
   * name.
   */
  List<DocumentNode> parameters() {
    Map<List<String>, DocumentNode> merged = new LinkedHashMap<>();
    for (DocumentNode holder : List.of(pathItem, own)) {
      for (DocumentNode listed : holder.get("parameters").items()) {
        DocumentNode parameter = listed.resolved();
        String place = parameter.text("in");
        merged.put(
            List.of(
                place,
                place.equals("header")
                    ? parameter.text("name").toLowerCase(Locale.ROOT)
                    : parameter.text("name")),
            parameter);
      }
    }
    return List.copyOf(merged.values());
  }

  /** Its own value for a key such as "security", or else its path's, or else the document's. */
  DocumentNode inherited(String key) {
    return (own.has(key) ? own : pathItem.has(key) ? pathItem : document).get(key);
  }

  /** The media types of its successful answers. */
  List<String> answerTypes() {
    if (isSwagger()) {
      return (own.has("produces") ? own : document).texts("produces");
    }
    DocumentNode responses = own.get("responses");
    return responses.keys().stream()
        .filter(status -> status.startsWith("2"))
        .flatMap(status -> keysOf(responses.get(status), "content").stream())
        .distinct()
        .toList();
  }

  /** The names of the headers that its answer with this status is said to have. */
  Collection<String> answerHeaders(int status) {
    DocumentNode responses = own.get("responses");
    return Stream.of(Integer.toString(status), "2XX", "2xx", "default")
        .filter(responses::has)
        .findFirst()
        .map(key -> keysOf(responses.get(key), "headers"))
        .orElse(List.of());
  }

  /**
   * Whether it only ever answers with server-sent events. This is asked of every operation at
   * start-up, so it parses as little as it can.
   */
  boolean givesOnlyEvents() {
    if (!LazyJson.mayHold(
        own.json().path(isSwagger() ? "produces" : "responses"), "event-stream")) {
      return false;
    }
    List<String> types = answerTypes();
    return !types.isEmpty()
        && types.stream().map(MediaTypes::bare).allMatch(MediaTypes.EVENTS::equals);
  }

  /** The address of its first server, which may be relative or empty. */
  String server() {
    if (isSwagger()) {
      List<String> schemes = (own.has("schemes") ? own : document).texts("schemes");
      String scheme =
          schemes.stream()
              .filter(name -> name.startsWith("http"))
              .findFirst()
              .orElse(Urls.isWebAddress(document.file()) ? document.file().getScheme() : "https");
      return (document.text("host").isEmpty() ? "" : scheme + "://" + document.text("host"))
          + document.text("basePath");
    }
    return Stream.of(own, pathItem, document)
        .flatMap(holder -> holder.get("servers").items().stream())
        .findFirst()
        .map(
            server ->
                fill(server.text("url"), name -> server.get("variables").get(name).text("default")))
        .orElse("");
  }

  /** Answers are not checked, so a broken description of one must not stop the call. */
  private static Collection<String> keysOf(DocumentNode response, String part) {
    try {
      return response.resolved().get(part).keys();
    } catch (BrokenSchemaException e) {
      return List.of();
    }
  }
}
