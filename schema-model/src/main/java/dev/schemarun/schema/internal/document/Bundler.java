package dev.schemarun.schema.internal.document;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import dev.schemarun.schema.BrokenSchemaException;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Gathers schemas into one namespace. Whatever a reference leads to, in any file, becomes a named
 * definition, so the copies can be moved under {@code $defs} or OpenAPI's components.
 */
@SuppressWarnings("IdentityHashMapUsage")
public final class Bundler {
  private static final List<String> PLACE_KEYWORDS =
      List.of(
          "$schema",
          "$id",
          "id",
          "$anchor",
          "$dynamicAnchor",
          "$recursiveAnchor",
          "$vocabulary",
          "$defs",
          "definitions",
          "components");

  private final Draft draft;
  private final String prefix;
  private final ObjectNode byName = NODES.objectNode();
  private final Map<JsonNode, String> names = new IdentityHashMap<>();
  private final Deque<JsonNode> waiting = new ArrayDeque<>();
  private final Map<String, String> stems = new HashMap<>();
  private final Set<JsonNode> pinned = Collections.newSetFromMap(new IdentityHashMap<>());

  /** Copies are brought up to 2020-12, and their references start with the given prefix. */
  public Bundler(String prefix) {
    this(Draft.V2020, prefix);
  }

  private Bundler(Draft draft, String prefix) {
    this.draft = draft;
    this.prefix = prefix;
  }

  /** The schema as one file with {@code $schema}. One that needs no other stays as declared. */
  public static JsonNode bundle(Document document) {
    JsonNode root = document.root();
    Draft declared = document.draftOf(root);
    if (!root.isObject()) {
      return root.booleanValue()
          ? headed(declared, NODES.objectNode())
          : headed(declared, NODES.objectNode().set("not", NODES.objectNode()));
    }
    if (!document.spansFiles() && !hasIdUnderPatternProperties(document)) {
      return headed(declared, (ObjectNode) root);
    }
    boolean oneDraft = document.reachable().stream().allMatch(s -> document.draftOf(s) == declared);
    Draft draft = oneDraft ? declared : Draft.V2020;
    Bundler definitions = new Bundler(draft, "#/" + draft.definitionsKeyword() + "/");
    return definitions.around((ObjectNode) definitions.add(document));
  }

  /**
   * Names a schema in advance. Wherever a copy would contain that schema, it gets a reference
   * instead. The caller must then store a copy of the schema under the name.
   */
  public void pin(JsonNode schema, String name) {
    pinned.add(schema);
    names.put(schema, name);
    byName.putNull(name);
  }

  /** A copy of the document's root. What it refers to joins the definitions. */
  public JsonNode add(Document document) {
    if (document.hasOpenDynamicScope()) {
      throw new BrokenSchemaException(
          "a dynamic anchor that is declared more than once must also be declared by the root");
    }
    int earlier = byName.size();
    JsonNode root = copy(document, document.root());
    while (!waiting.isEmpty()) {
      JsonNode target = waiting.remove();
      byName.set(names.get(target), copy(document, target));
    }
    if (earlier > 0) {
      mergeTwins(root, new LinkedHashSet<>(byName.propertyNames().stream().skip(earlier).toList()));
    }

    return root;
  }

  /**
   * Makes a definition of a copy that {@link #add} gave, unless it is one already, and refers to
   * it.
   */
  public JsonNode define(String wanted, JsonNode copy) {
    String stem = stem(wanted, NODES.absent());
    String name = stem;
    for (int i = 2; byName.has(name) && !byName.get(name).equals(copy); i++) {
      name = DefinitionMatcher.numbered(stem, i);
    }
    byName.putIfAbsent(name, copy);
    stems.putIfAbsent(name, stem);
    return NODES.objectNode().put("$ref", prefix + name);
  }

  private void mergeTwins(JsonNode root, Set<String> fresh) {
    Map<String, String> twins = DefinitionMatcher.match(prefix, byName, stems, fresh);
    rename(root, twins);
    fresh.forEach(name -> rename(byName.get(name), twins));
    names.replaceAll((target, name) -> twins.getOrDefault(name, name));
    byName.remove(twins.keySet());
  }

  public ObjectNode byName() {
    return byName;
  }

  /** What one of the copies' references leads to; {@code true} for a meta-schema. */
  public JsonNode resolve(String reference) {
    return reference.startsWith(prefix)
        ? byName.path(reference.substring(prefix.length()))
        : NODES.booleanNode(true);
  }

  /** The root as a whole file, with the definitions inside it. */
  ObjectNode around(ObjectNode root) {
    ObjectNode file = headed(draft, root);
    return byName.isEmpty() ? file : file.set(draft.definitionsKeyword(), byName);
  }

  /**
   * networknt fails on an $id under patternProperties. Bundling removes every $id, so such a schema
   * is always bundled.
   */
  private static boolean hasIdUnderPatternProperties(Document document) {
    for (JsonNode schema : document.reachable()) {
      for (JsonNode child : schema.path("patternProperties")) {
        if (child.has(document.draftOf(child).idKeyword())) {
          return true;
        }
      }
    }
    return false;
  }

  private static ObjectNode headed(Draft draft, ObjectNode root) {
    return NODES.objectNode().put("$schema", "").setAll(root).put("$schema", draft.id());
  }

  private JsonNode copy(Document document, JsonNode schema) {
    if (!schema.isObject()) {
      return schema;
    }
    ObjectNode copy = NODES.objectNode();
    for (Map.Entry<String, JsonNode> entry : schema.properties()) {
      String keyword = entry.getKey();
      boolean counts =
          !document.isOnlyReference(schema)
              || keyword.equals("$ref")
              || Keywords.ANNOTATIONS.contains(keyword);
      if (counts && !PLACE_KEYWORDS.contains(keyword)) {
        copy.set(keyword, entry.getValue().deepCopy());
      }
    }
    for (Keywords.Subschema child : Keywords.subschemas(schema)) {
      if (copy.has(child.keyword())) {
        child.replaceIn(
            copy,
            pinned.contains(child.schema())
                ? NODES.objectNode().put("$ref", prefix + names.get(child.schema()))
                : copy(document, child.schema()));
      }
    }
    List<JsonNode> targets = document.targetsOf(schema);
    if (!targets.isEmpty()) {
      copy.remove(Keywords.REFERENCES).put("$ref", referenceTo(document, schema, targets.get(0)));
      for (JsonNode target : targets.subList(1, targets.size())) {
        copy.withArrayProperty("allOf")
            .addObject()
            .put("$ref", referenceTo(document, schema, target));
      }
    }
    if (copy.path("discriminator").path("mapping") instanceof ObjectNode mapping) {
      repoint(mapping, document, schema);
    }
    return draft == Draft.V2020 ? DraftUpgrade.toLatest(copy, document.draftOf(schema)) : copy;
  }

  /**
   * Rewrites a discriminator's mapping so that it refers to the copied definitions. An entry that
   * names no branch of the union is dropped.
   */
  private void repoint(ObjectNode mapping, Document document, JsonNode union) {
    for (String value : List.copyOf(mapping.propertyNames())) {
      String named = mapping.get(value).asString("").replaceAll(".*/", "");
      Stream.concat(union.path("oneOf").valueStream(), union.path("anyOf").valueStream())
          .filter(branch -> branch.has("$ref") && !document.targetsOf(branch).isEmpty())
          .filter(branch -> branch.get("$ref").asString("").replaceAll(".*/", "").equals(named))
          .max(Comparator.comparing(branch -> branch.get("$ref").equals(mapping.get(value))))
          .ifPresentOrElse(
              branch ->
                  mapping.put(
                      value, referenceTo(document, branch, document.targetsOf(branch).get(0))),
              () -> mapping.remove(value));
    }
  }

  private void rename(JsonNode schema, Map<String, String> twins) {
    rename(schema, "$ref", twins);
    JsonNode mapping = schema.path("discriminator").path("mapping");
    mapping.propertyNames().forEach(value -> rename(mapping, value, twins));
    Keywords.subschemas(schema).forEach(child -> rename(child.schema(), twins));
  }

  private void rename(JsonNode holder, String key, Map<String, String> twins) {
    String reference = holder.path(key).asString("");
    String twin =
        reference.startsWith(prefix) ? twins.get(reference.substring(prefix.length())) : null;
    if (twin != null) {
      ((ObjectNode) holder).put(key, prefix + twin);
    }
  }

  private String referenceTo(Document document, JsonNode holder, JsonNode target) {
    String name = names.get(target);
    if (name == null) {
      String stem = stem(holder.path("$ref").asString(""), document.root().path("title"));
      name = stem;
      for (int i = 2; byName.has(name); i++) {
        name = DefinitionMatcher.numbered(stem, i);
      }
      names.put(target, name);
      stems.put(name, stem);
      byName.putNull(name);
      waiting.add(target);
    }
    return prefix + name;
  }

  /**
   * A name for the definition that a reference leads to: its last word, such as Order for
   * #/$defs/Order.
   */
  private static String stem(String reference, JsonNode rootTitle) {
    String last = reference.replaceAll("#$", "").replaceAll(".*[/#]|\\.(json|ya?ml)$", "");
    String stem = (last.isEmpty() ? rootTitle.asString("") : last).replaceAll("[^\\w.-]", "");
    return stem.isEmpty() ? "Root" : stem;
  }
}
