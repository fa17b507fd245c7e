package dev.schemarun.remote.internal.openapi;

import dev.schemarun.remote.internal.http.Urls;
import dev.schemarun.schema.BrokenSchemaException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** The addresses that one file gives to itself and to its schemas, with $self, $id and $anchor. */
final class Identifiers {
  private final Map<String, DocumentNode> named = new HashMap<>();

  Identifiers(DocumentNode root) {
    named.put(root.base().toString(), root);
    addAll(root);
  }

  Optional<DocumentNode> find(String address) {
    return Optional.ofNullable(named.get(address));
  }

  /**
   * The address that references within the value start from. An identifier that is malformed is
   * ignored.
   */
  static URI baseOf(JsonNode value, String keyword, URI outer) {
    try {
      return value.path(keyword).isString()
          ? resolve(outer, value.get(keyword).asString().split("#", 2)[0])
          : outer;
    } catch (BrokenSchemaException e) {
      return outer;
    }
  }

  static URI resolve(URI base, String reference) {
    try {
      return reference.isEmpty()
          ? base
          : Urls.resolve(base, new URI(Urls.encodeIllegal(reference))).normalize();
    } catch (URISyntaxException e) {
      throw new BrokenSchemaException("'" + reference + "' is not a valid reference", e);
    }
  }

  private void addAll(DocumentNode value) {
    JsonNode json = value.json();
    if (json.path("$id").isString()) {
      named.putIfAbsent(value.base().toString(), value);
    }
    for (String keyword : List.of("$anchor", "$dynamicAnchor")) {
      if (json.path(keyword).isString()) {
        named.putIfAbsent(value.base() + "#" + value.text(keyword), value);
      }
    }
    for (JsonNode child : json) {
      if ((child.isContainer() || child.isPojo())
          && LazyJson.mayHold(child, "\"$id\"", "\"$anchor\"", "\"$dynamicAnchor\"")) {
        addAll(value.with(child));
      }
    }
  }
}
