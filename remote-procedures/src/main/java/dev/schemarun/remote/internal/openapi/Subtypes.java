package dev.schemarun.remote.internal.openapi;

import dev.schemarun.schema.BrokenSchemaException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * Knows the families of schemas in which children extend a parent with allOf, and the parent's
 * discriminator or union chooses among them. JSON Schema has no discriminator, and cannot follow a
 * parent and a child that refer to each other. So the parent's copy gets a condition for each
 * child, and a child extends a second copy of the parent, which knows of no children.
 */
final class Subtypes {
  /**
   * A discriminator that names more is not followed, because each would be copied into every input
   * that holds the parent.
   */
  private static final int MOST = 200;

  private final DocumentNode document;
  private final boolean followsDiscriminators;
  private final IdentityHashMap<JsonNode, List<Subtype>> byParent = new IdentityHashMap<>();

  /** A child, with the schema that a value passes if the discriminator chooses that child. */
  record Subtype(String name, DocumentNode schema, JsonNode condition) {}

  Subtypes(DocumentNode document, boolean followsDiscriminators) {
    this.document = document;
    this.followsDiscriminators = followsDiscriminators;
  }

  boolean wereFound() {
    return byParent.values().stream().anyMatch(children -> !children.isEmpty());
  }

  /**
   * The children that the schema's discriminator chooses among, unless it has a union of schemas
   * that do not extend it.
   */
  List<Subtype> of(DocumentNode parent) {
    return !followsDiscriminators
            || tagOf(parent).isEmpty()
            || (!branchesOf(parent).isEmpty() && !listsChildren(parent))
        ? List.of()
        : byParent.computeIfAbsent(parent.json(), json -> find(parent));
  }

  /** Whether the schema has a union, all of whose branches extend it. */
  boolean listsChildren(DocumentNode parent) {
    List<DocumentNode> branches = branchesOf(parent);
    return !branches.isEmpty()
        && branches.stream()
            .allMatch(branch -> branch.isReference() && isDescendant(branch.resolved(), parent));
  }

  /**
   * Whether a part of the schema's allOf is the parent that it extends, and not just any reference.
   */
  boolean isParentOf(DocumentNode child, DocumentNode part) {
    if (!part.isReference()) {
      return false;
    }
    DocumentNode parent = part.resolved();
    return listsChildren(parent)
        ? branchesOf(parent).stream()
                .anyMatch(branch ->
                    isSame(branch.resolved(), child) || isDescendant(branch.resolved(), child))
            || isSubtype(child, parent)
        : isSubtype(child, parent);
  }

  /**
   * Whether the schema is a union whose branches may overlap, because something other than their
   * rules tells them apart.
   */
  boolean hasOverlappingBranches(DocumentNode union) {
    return union.has("discriminator")
        || listsChildren(union)
        || branchesOf(union).stream()
            .flatMap(branch -> ancestorsOf(branch.resolved()).stream())
            .anyMatch(ancestor -> ancestor.has("discriminator"));
  }

  private boolean isSubtype(DocumentNode child, DocumentNode parent) {
    return of(parent).stream().anyMatch(subtype -> isSame(subtype.schema, child));
  }

  private List<Subtype> find(DocumentNode parent) {
    Map<String, DocumentNode> byValue = new LinkedHashMap<>();
    DocumentNode mapping = parent.get("discriminator").get("mapping");
    DocumentNode named =
        document.has("swagger")
            ? document.get("definitions")
            : document.get("components").get("schemas");
    Map<String, DocumentNode> candidates = new LinkedHashMap<>();
    for (String name : named.keys()) {
      if (LazyJson.mayHold(named.json().get(name), "allOf", "$ref")) {
        candidates.put(name, named.get(name));
      }
    }
    branchesOf(parent)
        .forEach(branch ->
            candidates.putIfAbsent(
                branch.text("$ref").replaceAll(".*/|\\.(json|ya?ml)$", ""), branch));
    for (String value : mapping.keys()) {
      String target = mapping.text(value);
      quietly(() -> (named.has(target) ? named.get(target) : mapping.follow(target)).resolved())
          .ifPresent(child -> byValue.put(value, child));
    }
    List<DocumentNode> mapped = List.copyOf(byValue.values());
    candidates.forEach((name, candidate) ->
        quietly(candidate::resolved)
            .filter(child ->
                mapped.stream().noneMatch(other -> isSame(other, child))
                    && isDescendant(child, parent))
            .ifPresent(child -> byValue.putIfAbsent(valueFor(name, child), child)));
    byValue
        .values()
        .removeIf(
            child -> isSame(child, parent) || (child.has("discriminator") && !child.has("allOf")));
    return byValue.size() > MOST
        ? List.of()
        : byValue.entrySet().stream()
            .map(entry ->
                new Subtype(
                    entry.getKey(), entry.getValue(), condition(tagOf(parent), entry.getKey())))
            .toList();
  }

  private static JsonNode condition(String tag, String value) {
    ObjectNode condition = JsonNodeFactory.instance.objectNode();
    condition.putArray("required").add(tag);
    condition.putObject("properties").putObject(tag).put("const", value);
    return condition;
  }

  /** Swagger 2 has no mapping, so generators name the value in the child. */
  private static String valueFor(String name, DocumentNode child) {
    return Stream.of("x-discriminator-value", "x-ms-discriminator-value")
        .filter(child::has)
        .findFirst()
        .map(child::text)
        .orElse(name);
  }

  /** The name of the discriminator's property; empty if the schema has none. */
  private static String tagOf(DocumentNode schema) {
    return schema.has("discriminator")
        ? schema.text("discriminator") + schema.get("discriminator").text("propertyName")
        : "";
  }

  private static List<DocumentNode> branchesOf(DocumentNode schema) {
    return schema.get(schema.has("oneOf") ? "oneOf" : "anyOf").items();
  }

  private static boolean isDescendant(DocumentNode child, DocumentNode parent) {
    return ancestorsOf(child).stream().anyMatch(ancestor -> isSame(ancestor, parent));
  }

  private static List<DocumentNode> ancestorsOf(DocumentNode child) {
    List<DocumentNode> ancestors = new ArrayList<>(List.of(child));
    for (int i = 0; i < ancestors.size(); i++) {
      for (DocumentNode part : ancestors.get(i).get("allOf").items()) {
        quietly(part::resolved)
            .filter(parent -> ancestors.stream().noneMatch(known -> isSame(known, parent)))
            .ifPresent(ancestors::add);
      }
    }
    return ancestors.subList(1, ancestors.size());
  }

  /** A broken reference in some other schema of the document must not break this operation. */
  private static Optional<DocumentNode> quietly(Supplier<DocumentNode> lookup) {
    try {
      return Optional.of(lookup.get());
    } catch (BrokenSchemaException e) {
      return Optional.empty();
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private static boolean isSame(DocumentNode one, DocumentNode other) {
    return one.json() == other.json();
  }
}
