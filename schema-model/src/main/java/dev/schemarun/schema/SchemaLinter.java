package dev.schemarun.schema;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import dev.schemarun.schema.internal.document.Document;
import dev.schemarun.schema.internal.pattern.EcmaPattern;
import dev.schemarun.schema.internal.shape.Defaults;
import dev.schemarun.schema.internal.shape.SchemaShape;
import dev.schemarun.schema.internal.shape.Shapes;
import dev.schemarun.schema.internal.validation.Validator;
import dev.schemarun.schema.internal.validation.Violation;
import dev.schemarun.schema.internal.wording.Nearest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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

  private static final Map<String, JsonType> SETTINGS =
      Map.of(
          "position",
          JsonType.INTEGER,
          "alias",
          JsonType.STRING,
          "env",
          JsonType.STRING,
          "hidden",
          JsonType.BOOLEAN);

  private SchemaLinter() {}

  static List<String> of(Document document, Shapes shapes) {
    List<String> mistakes = new ArrayList<>();
    for (Violation violation : Validator.checkSchema(document)) {
      Problem problem = ProblemWriter.problem(violation, shapes.of(NODES.absent()), false);
      mistakes.add("#" + problem.pointer() + ": " + problem.message());
    }
    if (!mistakes.isEmpty()) {
      return mistakes;
    }
    for (JsonNode schema : document.reachable()) {
      List<String> found = new ArrayList<>();
      misspellings(schema, found);
      settings(schema.path("x-cli"), found);
      patterns(schema, found);
      if (found.isEmpty() && schema.has("default")) {
        SchemaShape shape = shapes.of(schema);
        for (Violation violation : shape.violations(Defaults.fill(shape, schema.get("default")))) {
          found.add(
              "the default is not valid: "
                  + ProblemWriter.problem(violation, shape, shape.isSecret()).message());
        }
      }
      found.forEach(mistake -> mistakes.add(document.locationOf(schema) + ": " + mistake));
    }
    return mistakes;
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
      if (!KEYWORDS.contains(name)) {
        Nearest.within(name, KEYWORDS, name.length() < 4 ? 0 : name.length() < 8 ? 1 : 2)
            .ifPresent(
                keyword ->
                    found.add("unknown keyword '" + name + "'; did you mean '" + keyword + "'?"));
      }
    }
  }

  private static void settings(JsonNode settings, List<String> found) {
    if (!settings.isMissingNode() && !settings.isObject()) {
      found.add("x-cli must be an object");
    }
    settings.forEachEntry(
        (name, value) -> {
          JsonType type = SETTINGS.get(name);
          if (type == null) {
            found.add(
                "x-cli has no setting '"
                    + name
                    + "'"
                    + Nearest.hint(name, new TreeSet<>(SETTINGS.keySet())));
          } else if (JsonType.of(value) != type) {
            found.add("x-cli." + name + " must be of type " + type.word());
          }
        });
  }

  private static void patterns(JsonNode schema, List<String> found) {
    List<String> sources = new ArrayList<>(schema.path("patternProperties").propertyNames());
    schema.path("pattern").stringValueOpt().ifPresent(sources::add);
    sources.forEach(source -> new EcmaPattern(source).fault().ifPresent(found::add));
  }
}
