package dev.schemarun.schema.internal.support;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.internal.document.Bundler;
import dev.schemarun.schema.internal.document.Document;
import dev.schemarun.schema.internal.document.SchemaOrigin;
import dev.schemarun.schema.internal.json.Pointers;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The definitions of some schema files, with all that they refer to. Each file is read once, so a
 * definition is one thing however many references and files lead to it.
 */
@SuppressWarnings("IdentityHashMapUsage")
public final class DefinitionSet {
  private static final List<String> SECTIONS =
      List.of("/$defs", "/definitions", "/components/schemas");

  /** A file whose root has one of these describes a value itself, besides any definitions. */
  private static final List<String> DESCRIBING =
      List.of(
          "properties",
          "additionalProperties",
          "patternProperties",
          "items",
          "prefixItems",
          "enum",
          "const",
          "allOf",
          "anyOf",
          "oneOf");

  private final Document files;
  private final Map<JsonNode, Target> targets = new IdentityHashMap<>();
  private final Map<String, Document> partsByKey = new LinkedHashMap<>();
  private final Map<List<Object>, Target> definitionsByContent = new HashMap<>();
  private final Map<String, String> filesById = new HashMap<>();

  /**
   * A definition, or another schema that a reference leads to.
   *
   * @param key its name in what {@link #gather} gives
   * @param name what its author calls it; a file's root is called after the file
   * @param place its file and pointer, such as {@code app/types.yaml#/$defs/Order}
   * @param schema a definition as a schema that stands alone; a missing node for any other target
   */
  public record Target(String key, String name, String place, JsonNode schema) {}

  /** Files are the resources of the loader. */
  public DefinitionSet(ClassLoader loader) {
    this.files = Document.of(NODES.objectNode(), SchemaOrigin.resource("", loader));
  }

  /**
   * Adds every definition of a resource, or the one that its fragment names, and whatever they
   * refer to.
   *
   * @return the targets that were not here before
   * @throws BrokenSchemaException if there is no definition, or a reference cannot be followed
   */
  public List<Target> add(String resource) {
    List<JsonNode> wanted =
        resource.matches("[^#]*#.+")
            ? List.of(files.find("/" + resource))
            : definitionsOf("/" + resource.replace("#", ""));
    Deque<JsonNode> waiting = new ArrayDeque<>(wanted.stream().filter(JsonNode::isObject).toList());
    if (waiting.isEmpty()) {
      throw new BrokenSchemaException(
          "there is no definition to make a type of; write them under $defs");
    }
    Set<JsonNode> askedFor = Collections.newSetFromMap(new IdentityHashMap<>());
    askedFor.addAll(wanted);
    List<Target> added = new ArrayList<>();
    while (!waiting.isEmpty()) {
      JsonNode schema = waiting.remove();
      if (schema.isObject() && !targets.containsKey(schema)) {
        Document part = follow(schema);
        enter(part, askedFor.contains(schema)).ifPresent(added::add);
        part.reachable().forEach(holder -> waiting.addAll(part.targetsOf(holder)));
      }
    }
    return added;
  }

  /** A 2020-12 copy of each target under its key. A reference in them is the prefix and a key. */
  public ObjectNode gather(String prefix) {
    Bundler bundler = new Bundler(prefix);
    targets.forEach((schema, target) -> bundler.pin(schema, target.key));
    partsByKey.forEach((key, part) -> bundler.byName().set(key, bundler.add(part)));
    return bundler.byName();
  }

  private List<JsonNode> definitionsOf(String file) {
    JsonNode root = files.find(file);
    List<JsonNode> found = new ArrayList<>();
    for (String section : SECTIONS) {
      for (String name : root.at(section).propertyNames()) {
        found.add(
            files.find(file + "#" + section + Pointers.of(List.of(name)).replace("%", "%25")));
      }
    }
    if (DESCRIBING.stream().anyMatch(root::has) || (found.isEmpty() && root.has("type"))) {
      found.add(root);
    }
    return found;
  }

  private Document follow(JsonNode schema) {
    String file = files.fileOf(schema);
    JsonNode root = files.find(file);
    String id = root.path(files.draftOf(root).idKeyword()).asString("");
    // With the same $id, references inside the second file would resolve into the first.
    if (!id.isEmpty() && !filesById.computeIfAbsent(id, _ -> file).equals(file)) {
      throw new BrokenSchemaException(fileOf(schema) + " has the same $id as another file: " + id);
    }
    return files.part(schema);
  }

  /**
   * Records a schema as a target, and returns it if it is new. A definition with the same name and
   * content as an earlier one is treated as that one.
   */
  private Optional<Target> enter(Document part, boolean isAskedFor) {
    JsonNode schema = part.root();
    String location = files.locationOf(schema);
    String parent = location.substring(1, Math.max(1, location.lastIndexOf('/')));
    boolean isDefinition = isAskedFor || location.equals("#") || SECTIONS.contains(parent);
    Target target =
        new Target(
            "d" + targets.size(),
            nameOf(schema),
            fileOf(schema) + location,
            isDefinition ? Bundler.bundle(part) : NODES.absent());
    Target twin =
        isDefinition
            ? definitionsByContent.putIfAbsent(List.of(target.name, target.schema), target)
            : null;
    targets.put(schema, twin != null ? twin : target);
    if (twin != null) {
      return Optional.empty();
    }
    partsByKey.put(target.key, part);
    return Optional.of(target);
  }

  /**
   * The name of a definition, or the file's name for its root. If the file also has a definition of
   * that name, the root gets the suffix "-root".
   */
  private String nameOf(JsonNode schema) {
    List<Object> path = files.pathOf(schema);
    if (!path.isEmpty()) {
      return path.getLast().toString();
    }
    String name = fileOf(schema).replaceAll(".*/|(\\.schema)?\\.(json|ya?ml)$", "");
    boolean isTaken =
        SECTIONS.stream()
            .flatMap(section -> schema.at(section).propertyNames().stream())
            .anyMatch(other ->
                other.replaceAll("[-_. ]", "").equalsIgnoreCase(name.replaceAll("[-_. ]", "")));
    return isTaken ? name + "-root" : name;
  }

  private String fileOf(JsonNode schema) {
    return files.fileOf(schema).replaceFirst("^classpath:/", "").replace("%20", " ");
  }
}
