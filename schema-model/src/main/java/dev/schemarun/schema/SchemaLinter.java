package dev.schemarun.schema;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import dev.schemarun.schema.internal.document.Document;
import dev.schemarun.schema.internal.pattern.EcmaPattern;
import dev.schemarun.schema.internal.shape.Defaults;
import dev.schemarun.schema.internal.shape.SchemaShape;
import dev.schemarun.schema.internal.shape.Shapes;
import dev.schemarun.schema.internal.support.Nearest;
import dev.schemarun.schema.internal.validation.Validator;
import dev.schemarun.schema.internal.validation.Violation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import tools.jackson.databind.JsonNode;

/** Finds what an author got wrong in a schema that still loads. */
final class SchemaLinter {
  private static final List<String> KEYWORDS =
      List.of(
          ("$schema $id id $ref $anchor $dynamicRef $dynamicAnchor $recursiveRef $recursiveAnchor"
                  + " $vocabulary $comment $defs definitions type enum const multipleOf maximum"
                  + " exclusiveMaximum minimum exclusiveMinimum maxLength minLength pattern format"
                  + " items prefixItems additionalItems unevaluatedItems maxItems minItems uniqueItems"
                  + " contains maxContains minContains properties patternProperties"
                  + " additionalProperties unevaluatedProperties propertyNames maxProperties"
                  + " minProperties required dependencies dependentRequired dependentSchemas allOf"
                  + " anyOf oneOf not if then else title description default deprecated readOnly"
                  + " writeOnly examples example contentEncoding contentMediaType contentSchema"
                  + " nullable discriminator x-cli")
              .split(" "));

  /** x-cli.schema.json describes the same settings for editors. */
  static final Map<String, JsonType> SETTINGS =
      Map.of(
          "name",
          JsonType.STRING,
          "position",
          JsonType.INTEGER,
          "alias",
          JsonType.STRING,
          "env",
          JsonType.STRING,
          "group",
          JsonType.STRING,
          "hidden",
          JsonType.BOOLEAN,
          "count",
          JsonType.BOOLEAN,
          "rest",
          JsonType.BOOLEAN);

  private static final Set<String> OF_OTHER_TOOLS = Set.of("comments", "$comments", "requires");

  private SchemaLinter() {}

  static List<String> of(Document document, Shapes shapes) {
    List<String> mistakes = new ArrayList<>();
    for (Violation violation : Validator.checkSchema(document)) {
      Problem problem =
          ProblemWriter.problem(
              violation, shapes.of(NODES.absent()), shapes.of(NODES.absent()), false);
      mistakes.add("#" + problem.pointer() + ": " + problem.message());
    }
    if (!mistakes.isEmpty()) {
      return mistakes;
    }
    Set<JsonNode> groups = groupsOf(document);
    NearMisses nearMisses = new NearMisses(document, shapes);
    for (JsonNode schema : document.reachable()) {
      List<String> found = new ArrayList<>();
      misspellings(schema, found);
      found.addAll(nearMisses.in(schema));
      settings(schema.path("x-cli"), found);
      found.addAll(FlagSettings.mistakesIn(schema, shapes));
      patterns(schema, found);
      if (found.isEmpty() && !groups.contains(schema)) {
        found.addAll(faultsOfDefault(shapes.of(schema), schema));
      }
      found.forEach(mistake -> mistakes.add(document.locationOf(schema) + ": " + mistake));
    }
    return mistakes;
  }

  /** Remarks about parts of the schema that work, but that the author may want to know of. */
  static List<String> notes(Document document, Shapes shapes) {
    List<String> notes = new ArrayList<>();
    Set<JsonNode> groups = groupsOf(document);
    for (JsonNode schema : document.reachable()) {
      for (String source : patternsOf(schema)) {
        Set<String> borrowed = new EcmaPattern(source).borrowings();
        if (!borrowed.isEmpty()) {
          notes.add(
              document.locationOf(schema)
                  + ": "
                  + String.join(" and ", borrowed)
                  + " in a pattern is not ECMA-262's, and is read as in other languages");
        }
      }
      CutText.in(schema, KEYWORDS)
          .forEach(note -> notes.add(document.locationOf(schema) + ": " + note));
      if (groups.contains(schema)
          && schema.has("default")
          && !shapes.of(schema).allows(JsonType.of(schema.get("default")))) {
        notes.add(document.locationOf(schema) + ": the default of this group is never used");
      }
    }
    return notes;
  }

  static void refuseBadPatterns(Document document) {
    for (JsonNode schema : document.reachable()) {
      List<String> found = new ArrayList<>();
      patterns(schema, found);
      if (!found.isEmpty()) {
        throw new BrokenSchemaException(document.locationOf(schema) + ": " + found.get(0));
      }
    }
  }

  /** Unknown keywords are allowed, so only those that are nearly a known one are reported. */
  private static void misspellings(JsonNode schema, List<String> found) {
    for (String name : schema.propertyNames()) {
      if (!KEYWORDS.contains(name) && !isAnotherTools(name, schema.get(name))) {
        Nearest.misspelt(name, KEYWORDS)
            .ifPresent(keyword ->
                found.add("unknown keyword '" + name + "'; did you mean '" + keyword + "'?"));
      }
    }
  }

  private static void settings(JsonNode settings, List<String> found) {
    if (!settings.isMissingNode() && !settings.isObject()) {
      found.add("x-cli must be an object");
    }
    settings.forEachEntry((name, value) -> {
      JsonType type = SETTINGS.get(name);
      if (type == null) {
        found.add(
            "x-cli has no setting '"
                + name
                + "'"
                + Nearest.hint(name, new TreeSet<>(SETTINGS.keySet())));
      } else if (name.equals("alias") && value.isArray()) {
        if (!value.valueStream().allMatch(JsonNode::isString)) {
          found.add("x-cli.alias must be a string, or a list of strings");
        }
      } else if (JsonType.of(value) != type) {
        found.add("x-cli." + name + " must be of type " + type.word());
      }
    });
  }

  private static void patterns(JsonNode schema, List<String> found) {
    patternsOf(schema).forEach(source -> new EcmaPattern(source).fault().ifPresent(found::add));
  }

  private static List<String> patternsOf(JsonNode schema) {
    List<String> sources = new ArrayList<>(schema.path("patternProperties").propertyNames());
    schema.path("pattern").stringValueOpt().ifPresent(sources::add);
    return sources;
  }

  private static List<String> faultsOfDefault(SchemaShape shape, JsonNode schema) {
    return !schema.has("default")
        ? List.of()
        : shape.violations(Defaults.fill(shape, schema.get("default"))).stream()
            .map(violation ->
                "the default is not valid: "
                    + ProblemWriter.problem(violation, shape, shape, shape.isSecret()).message())
            .toList();
  }

  /** The branches of the root's allOf, which only gather properties. */
  private static Set<JsonNode> groupsOf(Document document) {
    Set<JsonNode> groups = Collections.newSetFromMap(new IdentityHashMap<>());
    for (JsonNode branch : document.root().path("allOf")) {
      groups.add(branch);
      groups.addAll(document.targetsOf(branch));
    }
    return groups;
  }

  /**
   * Whether an unknown keyword belongs to another tool, and so is no typo: it starts with x-, is
   * well known, or differs from a standard keyword only by a $. The exception is "ref", which is a
   * typo for "$ref".
   */
  private static boolean isAnotherTools(String name, JsonNode value) {
    boolean isReference = name.equals("ref") && value.isString();
    return name.startsWith("x-")
        || name.startsWith("x_")
        || OF_OTHER_TOOLS.contains(name)
        || (name.startsWith("$") && KEYWORDS.contains(name.substring(1)))
        || (KEYWORDS.contains("$" + name) && !isReference);
  }
}
