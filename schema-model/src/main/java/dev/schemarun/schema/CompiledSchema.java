package dev.schemarun.schema;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import dev.schemarun.schema.internal.document.ConstraintRepair;
import dev.schemarun.schema.internal.document.Document;
import dev.schemarun.schema.internal.document.Draft;
import dev.schemarun.schema.internal.json.Pointers;
import dev.schemarun.schema.internal.shape.Defaults;
import dev.schemarun.schema.internal.shape.SchemaShape;
import dev.schemarun.schema.internal.shape.SecretMasker;
import dev.schemarun.schema.internal.shape.SecretValues;
import dev.schemarun.schema.internal.shape.Shapes;
import dev.schemarun.schema.internal.validation.Violation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A schema that is ready to fill in defaults and validate; get one from {@link Schema#compile}.
 * Safe for many threads.
 *
 * <p>Parts of the schema are compiled at first use, so any method that judges a value may throw
 * {@link BrokenSchemaException}. One that would pass a limit on size or work throws {@link
 * UnreadableException}.
 */
public final class CompiledSchema {
  private static final CompiledSchema NO_INPUT = new CompiledSchema(null, "", true);

  /** The schema's name in OpenAPI documents and TypeScript types; empty if it has none. */
  final String name;

  private final boolean isDeclared;
  private final Document document;
  private final List<String> repairs;
  private final Shapes shapes;
  private final boolean hasDefaults;

  /**
   * What {@link #check} found.
   *
   * @param value the value with its defaults in
   * @param problems what is wrong with it; empty if it is valid
   */
  public record Checked(JsonNode value, List<Problem> problems) {}

  CompiledSchema(@Nullable JsonNode bundled, String name, boolean fillsDefaults) {
    this.name = name;
    this.isDeclared = bundled != null;
    this.document =
        Document.ofBundled(
            bundled != null
                ? bundled
                : NODES.objectNode().put("$schema", Draft.V2020.id()).put("type", "null"));
    this.repairs = ConstraintRepair.apply(document);
    this.shapes = new Shapes(document, fillsDefaults);
    this.hasDefaults = uses("default");
  }

  /** The schema of a procedure that declares no input, which accepts only the lack of one. */
  public static CompiledSchema none() {
    return NO_INPUT;
  }

  /** Whether a schema was declared. This is false only for {@link #none}. */
  public boolean isDeclared() {
    return isDeclared;
  }

  /** A fresh copy of the schema, self-contained and with {@code $schema}. */
  public JsonNode json() {
    return document.root().deepCopy();
  }

  /** What the schema says about the value as a whole. */
  public Shape shape() {
    return root();
  }

  /** Whether any part of the schema has the keyword. A cheap way to skip a costly search. */
  public boolean uses(String keyword) {
    for (JsonNode schema : document.reachable()) {
      if (schema.has(keyword)) {
        return true;
      }
    }
    return false;
  }

  /** Whether any part of a value can be secret. */
  public boolean hasSecrets() {
    return document.reachable().stream().anyMatch(schema -> shapes.of(schema).isSecret());
  }

  /** Fills in defaults and validates. A missing node stands for no input at all. */
  public Checked check(JsonNode input) {
    boolean isNothing =
        input.isMissingNode() || (!isDeclared && input.isContainer() && input.isEmpty());
    JsonNode value = isNothing ? inPlaceOfNothing() : input;
    if (value.isMissingNode()) {
      return new Checked(value, List.of(problem(Violation.missing(List.of()), value)));
    }
    JsonNode filled = hasDefaults ? Defaults.fill(root(), value) : value;
    return new Checked(filled, validate(filled));
  }

  /** Whether a call without input would be refused. */
  public boolean needsInput() {
    return !check(NODES.absent()).problems().isEmpty();
  }

  /**
   * Validates the value without filling in defaults. The list is cut after one more problem than
   * {@link Problem#MOST_LISTED}, so a caller can tell that there were more.
   */
  public List<Problem> validate(JsonNode value) {
    List<Violation> violations = shapes.validator().check(document.root(), value);
    if (violations.isEmpty()) {
      return List.of();
    }
    if (!isDeclared) {
      return List.of(
          new Problem(
              "",
              "type",
              NODES.stringNode("null"),
              NODES.absent(),
              "must be left out: this procedure takes none"));
    }
    return distinct(
        violations.stream()
            .limit(Problem.MOST_LISTED + 1L)
            .map(violation -> problem(violation, value))
            .toList());
  }

  /**
   * Drops repeated problems. They are compared as lists of their parts, because the first use of a
   * record's own hashCode takes some 30 ms.
   */
  private static List<Problem> distinct(List<Problem> problems) {
    Map<List<Object>, Problem> byParts = new LinkedHashMap<>();
    for (Problem each : problems) {
      byParts.putIfAbsent(
          List.of(each.pointer(), each.keyword(), each.expected(), each.actual(), each.message()),
          each);
    }
    return List.copyOf(byParts.values());
  }

  /** A copy of the value with its secrets masked. */
  public JsonNode masked(JsonNode value) {
    return hasSecrets() ? SecretMasker.mask(root(), value) : value;
  }

  /**
   * The schema as it may be shown to strangers: without the {@code default}, {@code examples},
   * {@code const} and {@code enum} of any secret. It allows more than this one does, so do not
   * validate with it.
   */
  public CompiledSchema withoutSecretValues() {
    if (!hasSecrets()) {
      return this;
    }
    Document copy = Document.ofBundled(json());
    SecretValues.removeFrom(copy);
    return new CompiledSchema(copy.root(), name, root().fillsDefaults());
  }

  /**
   * Compiles now what would be compiled at first use.
   *
   * @throws BrokenSchemaException with the place, if a constraint or a pattern cannot be used
   */
  public void verify() {
    shapes.validator();
    SchemaLinter.refuseBadPatterns(document);
  }

  /**
   * Remarks for the schema's author that are not mistakes, such as a constraint that is written
   * loosely and was read as it was meant.
   */
  public List<String> notes() {
    return Stream.concat(repairs.stream(), SchemaLinter.notes(document, shapes).stream()).toList();
  }

  /** The authors' mistakes that do not stop the schema from loading. */
  public List<String> mistakes() {
    return SchemaLinter.of(document, shapes);
  }

  Document document() {
    return document;
  }

  private SchemaShape root() {
    return shapes.of(document.root());
  }

  private Problem problem(Violation violation, JsonNode root) {
    SchemaShape parent = root();
    SchemaShape shape = parent;
    JsonNode value = root;
    boolean isSecret = shape.isSecret();
    for (String step : violation.path()) {
      parent = shape;
      shape = shape.child(value, step);
      value = Pointers.child(value, step);
      isSecret |= shape.isSecret();
    }
    return ProblemWriter.problem(violation, shape, parent, isSecret);
  }

  private JsonNode inPlaceOfNothing() {
    JsonNode fallback = root().defaultValue();
    if (!fallback.isMissingNode()) {
      return fallback;
    }
    if (root().declares(JsonType.NULL) && root().accepts(NODES.nullNode())) {
      return NODES.nullNode();
    }
    return root().isObject()
        ? NODES.objectNode()
        : root().isArray() ? NODES.arrayNode() : NODES.absent();
  }
}
