package dev.schemarun.remote.internal.openapi;

import dev.schemarun.remote.internal.http.Urls;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.UnreadableException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/**
 * A value in an OpenAPI document, with the file that it stands in, from which its references start.
 * Documents are often malformed, so asking for something that is absent or of the wrong kind gives
 * an empty answer.
 *
 * @param base the address of the nearest schema around it that has an $id, or else of its file,
 *     which may have a $self
 */
record DocumentNode(JsonNode json, URI file, URI base, ApiFiles files) {
  private static final int MOST_HOPS = 50;

  static DocumentNode rootOf(JsonNode tree, URI file, ApiFiles files) {
    return new DocumentNode(
        tree, file, Identifiers.baseOf(tree, tree.has("$self") ? "$self" : "$id", file), files);
  }

  boolean has(String key) {
    return json.has(key);
  }

  DocumentNode get(String key) {
    return with(json.path(key));
  }

  /** The scalar under the key as text; empty if there is none. */
  String text(String key) {
    JsonNode value = get(key).json;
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
      JsonNode opened = LazyJson.open(value);
      return new DocumentNode(opened, file, Identifiers.baseOf(opened, "$id", base), files);
    } catch (UnreadableException e) {
      throw new BrokenSchemaException(e.getMessage(), e);
    }
  }

  boolean isReference() {
    return has("$ref") && get("$ref").json.isString();
  }

  /** What its $ref leads to. Throws {@link BrokenSchemaException} if that is nothing. */
  DocumentNode target() {
    return follow(text("$ref"));
  }

  /**
   * What a reference that stands here leads to. Many documents give their schemas an $id and still
   * refer as if they had none, so a reference that no identifier answers starts from the file.
   */
  DocumentNode follow(String reference) {
    String[] parts = (reference + "#").split("#", -1);
    String fragment = Urls.decode(parts[1]);
    Optional<DocumentNode> identified =
        parts[0].isEmpty() && base.equals(file)
            ? Optional.empty()
            : files.named(Identifiers.resolve(base, parts[0]).toString(), file);
    return identified
        .flatMap(resource -> resource.at(fragment))
        .or(() -> files.rootOf(file, parts[0]).at(fragment))
        .orElseThrow(
            () -> new BrokenSchemaException("the reference '" + reference + "' leads to nothing"));
  }

  /** The value that a JSON Pointer or an anchor names within this one. */
  private Optional<DocumentNode> at(String fragment) {
    String[] steps = fragment.split("/", -1);
    if (!steps[0].isEmpty()) {
      return files.named(base + "#" + fragment, file);
    }
    DocumentNode found = this;
    for (int i = 1; i < steps.length; i++) {
      String step = steps[i].replace("~1", "/").replace("~0", "~");
      found =
          found.json.isArray() && step.matches("\\d{1,9}")
              ? found.with(found.json.path(Integer.parseInt(step)))
              : found.get(step);
    }
    return found.json.isMissingNode() ? Optional.empty() : Optional.of(found);
  }

  /**
   * The value at the end of its chain of references, or the value itself if it is not a reference.
   */
  DocumentNode resolved() {
    List<DocumentNode> chain = chain();
    return chain.getLast();
  }

  /** This value, then what it refers to, and so on. */
  List<DocumentNode> chain() {
    List<DocumentNode> chain = new ArrayList<>(List.of(this));
    for (DocumentNode last = this; last.isReference(); chain.add(last)) {
      if (chain.size() > MOST_HOPS) {
        throw new BrokenSchemaException("the reference '" + text("$ref") + "' leads in a circle");
      }
      last = last.target();
    }
    return chain;
  }
}
