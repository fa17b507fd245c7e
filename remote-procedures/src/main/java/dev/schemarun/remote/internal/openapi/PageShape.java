package dev.schemarun.remote.internal.openapi;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/**
 * Where the items are in a page, as the first page shows. That is a list, or an object with exactly
 * one list in it, as in {"total": 9, "users": []}. Any other page is one item.
 */
record PageShape(JsonNode first) {
  /** An object that has one of these is a thing with a list in it, such as an order. */
  private static final Pattern IDENTITY = Pattern.compile("(?i)id|uuid|name|title|slug|login|sha");

  private static final Pattern WRAPPING =
      Pattern.compile(
          "(?i)items|data|results|value|records|count|limit|offset|meta|_?links|has_?more|(total|next|pag).*|.*cursor");

  /** Whether the names in the first page say that it only wraps a list. */
  boolean looksLikeAPage() {
    return hasList()
        && (first.isArray()
            || first.has("total_count")
            || (!hasName(IDENTITY) && (first.size() == 1 || hasName(WRAPPING))));
  }

  boolean hasList() {
    return first.isArray() || listNames().size() == 1;
  }

  /** The items of the first page or a later one; empty if that is not like the first. */
  Optional<Collection<JsonNode>> itemsOf(JsonNode page) {
    if (!hasList()) {
      return Optional.of(List.of(page));
    }
    JsonNode list = first.isArray() ? page : page.path(listNames().get(0));
    // Some servers give null for an empty list, or leave it out.
    boolean isEmpty =
        page.isNull()
            || (page.isArray() && page.isEmpty())
            || (page.isObject()
                && (list.isNull() || list.isMissingNode())
                && first.propertyNames().containsAll(page.propertyNames()));
    return list.isArray() || isEmpty ? Optional.of(list.values()) : Optional.empty();
  }

  private List<String> listNames() {
    return first.propertyNames().stream().filter(name -> first.get(name).isArray()).toList();
  }

  private boolean hasName(Pattern pattern) {
    return first.propertyNames().stream().anyMatch(pattern.asMatchPredicate());
  }
}
