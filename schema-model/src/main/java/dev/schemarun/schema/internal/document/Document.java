package dev.schemarun.schema.internal.document;

import static java.util.Objects.requireNonNull;

import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.json.Pointers;
import java.net.URI;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A schema with its references followed and checked. Subschemas are told apart by identity, since
 * equal ones can mean different things under different base URIs.
 */
@SuppressWarnings("IdentityHashMapUsage")
public final class Document {
  private final JsonNode root;
  private final Map<JsonNode, List<JsonNode>> targets = new IdentityHashMap<>();
  private final List<JsonNode> reachable = new ArrayList<>();

  // What is known of the files, which a document shares with its parts.
  private final Map<JsonNode, Place> places;
  private final Map<String, JsonNode> named;
  private final Map<String, List<JsonNode>> dynamicAnchors;

  /**
   * How many files the schema comes from. It counts one more if the root is only a part of a file,
   * because such a schema must be bundled too.
   */
  private int files;

  private boolean isStandalone;

  /** Where a subschema stands: the steps from its parent, and what it inherits. */
  private record Place(
      @Nullable Place parent, List<Object> steps, URI base, Draft draft, SchemaOrigin origin) {}

  private Document(JsonNode root, SchemaOrigin origin) {
    if (!root.isObject() && !root.isBoolean()) {
      throw new BrokenSchemaException("a schema must be an object, true or false");
    }
    this.root = root;
    this.places = new IdentityHashMap<>();
    this.named = new HashMap<>();
    this.dynamicAnchors = new HashMap<>();
    addFile(root, origin, Draft.V2020);
  }

  private Document(JsonNode part, Document whole) {
    this.root = part;
    this.places = whole.places;
    this.named = whole.named;
    this.dynamicAnchors = whole.dynamicAnchors;
    this.files = whole.files + 1;
  }

  /**
   * Indexes the schema and reads the files it refers to.
   *
   * @throws BrokenSchemaException if a reference leads nowhere, to the network, or in a circle
   */
  public static Document of(JsonNode root, SchemaOrigin origin) {
    return new Document(root, origin).followed();
  }

  /** The part of the file that the fragment names, such as /$defs/Name. The rest may be broken. */
  public static Document ofPart(SchemaOrigin origin, String fragment) {
    Document file = new Document(origin.read(), origin);
    return file.part(file.find("#" + fragment));
  }

  /**
   * Indexes a schema that is not trusted, and throws {@link BrokenSchemaException} if it refers to
   * anything outside itself.
   */
  public static Document ofStandalone(JsonNode root) {
    Document document =
        new Document(root, SchemaOrigin.resource("", Document.class.getClassLoader()));
    document.isStandalone = true;
    return document.followed();
  }

  /** Indexes a schema that needs no other file. */
  public static Document ofBundled(JsonNode root) {
    return of(root, SchemaOrigin.resource("", Document.class.getClassLoader()));
  }

  /** The schema that a reference from the root would lead to. No file is read twice. */
  public JsonNode find(String reference) {
    JsonNode target = root.isObject() ? find(placeOf(root), reference, "") : null;
    if (target == null) {
      throw new BrokenSchemaException("'" + reference + "' leads to no schema");
    }
    return target;
  }

  /** A schema that has been found here, as a document of its own. */
  public Document part(JsonNode schema) {
    return new Document(schema, this).followed();
  }

  public JsonNode root() {
    return root;
  }

  /** Every subschema that validation can come to, the root first. */
  public List<JsonNode> reachable() {
    return reachable;
  }

  /** What the schema's references lead to. A reference to a meta-schema leads to nothing here. */
  public List<JsonNode> targetsOf(JsonNode schema) {
    return targets.getOrDefault(schema, List.of());
  }

  public Draft draftOf(JsonNode schema) {
    Place place = places.get(schema);
    return place == null ? Draft.V2020 : place.draft;
  }

  /** Before 2019-09, a $ref silences every keyword beside it. */
  public boolean isOnlyReference(JsonNode schema) {
    return schema.has("$ref") && draftOf(schema).isBefore(Draft.V2019);
  }

  /** The names and indexes that lead from the root of its file to the subschema. */
  public List<Object> pathOf(JsonNode schema) {
    List<Object> path = new ArrayList<>();
    for (Place place = places.get(schema); place != null; place = place.parent) {
      path.addAll(0, place.steps);
    }
    return path;
  }

  /** The subschema's place as a reference would spell it. */
  public String locationOf(JsonNode schema) {
    return "#" + Pointers.of(pathOf(schema).stream().map(String::valueOf).toList());
  }

  /** The address of the file that holds the subschema. */
  public String fileOf(JsonNode schema) {
    return placeOf(schema).origin.uri().toString();
  }

  boolean spansFiles() {
    return files > 1;
  }

  /**
   * Whether the target of some $dynamicRef depends on the path that validation took to reach it.
   * Such a schema cannot be copied with plain references.
   */
  boolean hasOpenDynamicScope() {
    return dynamicAnchors.entrySet().stream()
        .anyMatch(e -> e.getValue().size() > 1 && rootAnchor(e.getKey()) == null);
  }

  private void addFile(JsonNode schema, SchemaOrigin origin, Draft inherited) {
    files++;
    named.put(origin.uri().toString(), schema);
    if (schema.isObject()) {
      index(schema, new Place(null, List.of(), origin.uri(), inherited, origin));
    }
  }

  private void index(JsonNode schema, Place outer) {
    Draft draft = Draft.of(schema, outer.draft);
    URI base = outer.base;
    String id = schema.path(draft.idKeyword()).stringValue(null);
    boolean silenced = schema.has("$ref") && draft.isBefore(Draft.V2019) && outer.parent != null;
    if (id != null && !silenced) {
      base = resolve(base, addressOf(id));
      named.putIfAbsent(base.toString(), schema);
      named.putIfAbsent(base + "#" + fragmentOf(id), schema);
    }
    for (String keyword : List.of("$anchor", "$dynamicAnchor")) {
      if (schema.path(keyword).isString()) {
        named.putIfAbsent(base + "#" + schema.get(keyword).asString(), schema);
      }
    }
    String dynamicAnchor = dynamicAnchorOf(schema);
    if (dynamicAnchor != null) {
      dynamicAnchors.computeIfAbsent(dynamicAnchor, name -> new ArrayList<>()).add(schema);
    }
    Place place = new Place(outer.parent, outer.steps, base, draft, outer.origin);
    places.put(schema, place);
    for (Keywords.Subschema child : Keywords.subschemas(schema)) {
      List<Object> steps =
          child.key() == null ? List.of(child.keyword()) : List.of(child.keyword(), child.key());
      index(child.schema(), new Place(place, steps, base, draft, place.origin));
    }
  }

  private Document followed() {
    followReferences();
    ReferenceCycles.refuse(this);
    return this;
  }

  /** Only references that can be reached are followed, so an unused definition breaks nothing. */
  private void followReferences() {
    Set<JsonNode> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<JsonNode> waiting = new ArrayDeque<>();
    waiting.add(root);
    while (!waiting.isEmpty()) {
      JsonNode schema = waiting.remove();
      if (!schema.isObject() || !seen.add(schema)) {
        continue;
      }
      reachable.add(schema);
      for (String keyword : Keywords.REFERENCES) {
        JsonNode target = schema.has(keyword) ? follow(schema, keyword) : null;
        if (target != null) {
          targets.computeIfAbsent(schema, key -> new ArrayList<>()).add(target);
          waiting.add(target);
          waiting.addAll(dynamicAnchors.getOrDefault(dynamicAnchorOf(target), List.of()));
        }
      }
      for (Keywords.Subschema child : Keywords.subschemas(schema)) {
        if (!Keywords.DEFINITIONS.contains(child.keyword()) && !isOnlyReference(schema)) {
          waiting.add(child.schema());
        }
      }
    }
  }

  private @Nullable JsonNode follow(JsonNode schema, String keyword) {
    String reference = schema.get(keyword).stringValue(null);
    if (reference == null) {
      throw new BrokenSchemaException(keyword + " at " + locationOf(schema) + " must be a string");
    }
    JsonNode target = find(placeOf(schema), reference, keyword + " ");
    if (target == null || keyword.equals("$ref")) {
      return target;
    }
    String fragment = fragmentOf(reference);
    JsonNode outermost = fragment.equals(dynamicAnchorOf(target)) ? rootAnchor(fragment) : null;
    return outermost != null ? outermost : target;
  }

  /**
   * The schema that a reference leads to, or null if that is a meta-schema. "lead" starts the error
   * message, as in "$ref ".
   */
  private @Nullable JsonNode find(Place from, String reference, String lead) {
    JsonNode resource = resource(from, addressOf(reference));
    if (resource == null) {
      return null;
    }
    String fragment = fragmentOf(reference);
    JsonNode target =
        fragment.isEmpty() || fragment.startsWith("/")
            ? descend(resource, fragment)
            : resource.isObject() ? named.get(placeOf(resource).base + "#" + fragment) : null;
    if (target == null || !(target.isObject() || target.isBoolean())) {
      throw new BrokenSchemaException(lead + "'" + reference + "' leads to no schema");
    }
    return target;
  }

  /**
   * The root schema's dynamic anchor of this name, if it has one. The root is always the outermost
   * dynamic scope, so its anchor wins over any other.
   */
  private @Nullable JsonNode rootAnchor(String name) {
    JsonNode anchored = name.isEmpty() ? root : named.get(placeOf(root).base + "#" + name);
    return anchored != null && name.equals(dynamicAnchorOf(anchored)) ? anchored : null;
  }

  private @Nullable JsonNode resource(Place from, String address) {
    URI uri = resolve(from.base, address);
    JsonNode known = named.get(uri.toString());
    if (known == null && isStandalone) {
      throw new BrokenSchemaException(
          "$ref '" + address + "' leads out of the schema, and nothing else is ever read");
    }
    if (known != null || "json-schema.org".equals(uri.getHost())) {
      return known;
    }
    // If the schema's $id is a web address, a reference to a neighbour of that address is looked
    // for beside this file.
    URI written = SchemaOrigin.parse(address);
    SchemaOrigin origin = from.origin.sibling(written);
    if (origin == null && !from.base.isOpaque()) {
      origin = from.origin.sibling(from.base.resolve(".").relativize(written));
    }
    if (origin == null) {
      throw remote(address, "save it beside the schema and refer to that file");
    }
    if (!named.containsKey(origin.uri().toString())) {
      try {
        addFile(origin.read(), origin, from.draft);
      } catch (BrokenSchemaException e) {
        throw String.valueOf(uri.getScheme()).startsWith("http")
            ? remote(uri.toString(), String.valueOf(e.getMessage()))
            : e;
      }
    }
    return named.get(origin.uri().toString());
  }

  private @Nullable JsonNode descend(JsonNode resource, String pointer) {
    JsonNode node = resource;
    Place nearest = places.get(resource);
    List<Object> steps = new ArrayList<>();
    for (String step : Pointers.pathOf(pointer)) {
      steps.add(node.isArray() ? (Object) Pointers.index(step) : step);
      node = Pointers.child(node, step);
      if (places.containsKey(node)) {
        nearest = places.get(node);
        steps.clear();
      }
    }
    // A pointer may lead into a keyword that is not JSON Schema's, such as OpenAPI's components.
    if (node.isObject() && nearest != null && !steps.isEmpty()) {
      index(node, new Place(nearest, steps, nearest.base, nearest.draft, nearest.origin));
    }
    return node.isMissingNode() ? null : node;
  }

  private Place placeOf(JsonNode schema) {
    return requireNonNull(places.get(schema));
  }

  /** 2019-09's recursive anchor is a dynamic anchor with no name. */
  private static @Nullable String dynamicAnchorOf(JsonNode schema) {
    return schema.path("$recursiveAnchor").booleanValue(false)
        ? ""
        : schema.path("$dynamicAnchor").stringValue(null);
  }

  private static URI resolve(URI base, String address) {
    return address.isEmpty() ? base : base.resolve(SchemaOrigin.parse(address));
  }

  private static String addressOf(String reference) {
    int hash = reference.indexOf('#');
    return hash < 0 ? reference : reference.substring(0, hash);
  }

  private static String fragmentOf(String reference) {
    int hash = reference.indexOf('#');
    try {
      return hash < 0 ? "" : Pointers.percentDecode(reference.substring(hash + 1));
    } catch (UnreadableException e) {
      throw new BrokenSchemaException("'" + reference + "' is not a valid reference", e);
    }
  }

  private static BrokenSchemaException remote(String address, String advice) {
    return new BrokenSchemaException(
        "$ref '" + address + "' is remote, and schemas are never fetched; " + advice);
  }
}
