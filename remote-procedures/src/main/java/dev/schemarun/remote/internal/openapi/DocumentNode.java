package dev.schemarun.remote.internal.openapi;

import dev.schemarun.remote.internal.http.Urls;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.UnreadableException;
import java.net.URI;
import java.util.Collection;
import java.util.List;
import tools.jackson.databind.JsonNode;

/**
 * A value in an OpenAPI document, with the file that it stands in, from which its references start.
 * Documents are often malformed, so asking for something that is absent or of the wrong kind gives
 * an empty answer.
 */
record DocumentNode(JsonNode json, URI file, ApiFiles files) {
  private static final int MOST_HOPS = 50;

  boolean has(String key) {
    return json.has(key);
  }

  DocumentNode get(String key) {
    return with(json.path(key));
  }

  /** The scalar under the key as text; empty if there is none. */
  String text(String key) {
    JsonNode value = json.path(key);
    return value.isString() || value.isNumber() ? value.asString() : "";
  }

  boolean isTrue(String key) {
    return json.path(key).booleanValue(false);
  }

  Collection<String> keys() {
    return json.propertyNames();
  }

  List<DocumentNode> items() {
    return json.isArray() ? json.valueStream().map(this::with).toList() : List.of();
  }

  /** The strings in the list under the key. */
  List<String> texts(String key) {
    return get(key).items().stream().map(item -> item.json.asString("")).toList();
  }

  /** Another value, as if it stood in the same file. */
  DocumentNode with(JsonNode value) {
    try {
      return new DocumentNode(LazyJson.open(value), file, files);
    } catch (UnreadableException e) {
      throw new BrokenSchemaException(e.getMessage(), e);
    }
  }

  boolean isReference() {
    return json.path("$ref").isString();
  }

  /** What its $ref leads to. Throws {@link BrokenSchemaException} if that is nothing. */
  DocumentNode target() {
    String[] reference = (text("$ref") + "#").split("#", -1);
    DocumentNode found = files.rootOf(file, reference[0]);
    String[] steps = Urls.decode(reference[1]).split("/", -1);
    for (int i = 1; i < steps.length; i++) {
      String step = steps[i].replace("~1", "/").replace("~0", "~");
      found =
          found.json.isArray() && step.matches("\\d{1,9}")
              ? found.with(found.json.path(Integer.parseInt(step)))
              : found.get(step);
    }
    if (found.json.isMissingNode() || !steps[0].isEmpty()) {
      throw new BrokenSchemaException("the reference '" + text("$ref") + "' leads to nothing");
    }
    return found;
  }

  /**
   * The value at the end of its chain of references, or the value itself if it is not a reference.
   */
  DocumentNode resolved() {
    DocumentNode found = this;
    for (int hops = 0; found.isReference(); hops++) {
      if (hops == MOST_HOPS) {
        throw new BrokenSchemaException("the reference '" + text("$ref") + "' leads in a circle");
      }
      found = found.target();
    }
    return found;
  }
}
