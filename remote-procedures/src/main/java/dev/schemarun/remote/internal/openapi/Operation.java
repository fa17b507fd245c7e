package dev.schemarun.remote.internal.openapi;

import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.internal.support.MediaTypes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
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
 * @param pathItems the object of its path, which it shares with the path's other methods, followed
 *     by those that this object's $ref leads to
 * @param isBesideReference whether it stands in a path's object that also has a $ref
 */
record Operation(
    String method,
    String path,
    DocumentNode own,
    List<DocumentNode> pathItems,
    boolean isBesideReference,
    DocumentNode document) {
  private static final Set<String> METHODS =
      Set.of("get", "put", "post", "delete", "options", "head", "patch", "trace", "query");
  private static final Pattern VARIABLE = Pattern.compile("\\{([^{}]+)}");

  /**
   * The operations of one path. Throws {@link BrokenSchemaException} if it is a reference that
   * cannot be followed.
   */
  static List<Operation> allAt(String path, DocumentNode document) {
    List<DocumentNode> items = document.get("paths").get(path).chain();
    Map<String, Operation> operations = new LinkedHashMap<>();
    // If a method stands on both sides of a reference, the one that is referred to counts.
    for (int i = items.size() - 1; i >= 0; i--) {
      DocumentNode item = items.get(i);
      for (Map.Entry<String, DocumentNode> entry : byMethod(item).entrySet()) {
        operations.putIfAbsent(
            entry.getKey(),
            new Operation(
                entry.getKey(), path, entry.getValue(), items, item.isReference(), document));
      }
    }
    return List.copyOf(operations.values());
  }

  private static Map<String, DocumentNode> byMethod(DocumentNode pathItem) {
    Map<String, DocumentNode> operations = new LinkedHashMap<>();
    for (String key : pathItem.keys()) {
      if (METHODS.contains(key)) {
        operations.put(key.toUpperCase(Locale.ROOT), pathItem.get(key).resolved());
      }
    }
    DocumentNode others = pathItem.get("additionalOperations");
    for (String method : others.keys()) {
      if (method.matches("[\\w-]+")) {
        operations.putIfAbsent(method, others.get(method));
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

  /** Whether the document is of OpenAPI 3 with this minor version, or a later one. */
  boolean isAtLeast(int minor) {
    return document.text("openapi").matches("3\\.[" + minor + "-9].*");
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
    List<DocumentNode> holders = new ArrayList<>(withPathItems().toList());
    Collections.reverse(holders);
    for (DocumentNode holder : holders) {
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
    return withPathItems().filter(holder -> holder.has(key)).findFirst().orElse(document).get(key);
  }

  /** Its own "summary" or "description", or else its path's. */
  String prose(String key) {
    return withPathItems()
        .map(holder -> holder.text(key).strip())
        .filter(text -> !text.isEmpty())
        .findFirst()
        .orElse("");
  }

  /** Its own object, followed by its path's. */
  Stream<DocumentNode> withPathItems() {
    return Stream.concat(Stream.of(own), pathItems.stream());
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

  /** Answers are not checked, so a broken description of one must not stop the call. */
  private static Collection<String> keysOf(DocumentNode response, String part) {
    try {
      return response.resolved().get(part).keys();
    } catch (BrokenSchemaException e) {
      return List.of();
    }
  }
}
