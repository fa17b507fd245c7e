package dev.schemarun.schema.internal.model;

import static dev.schemarun.schema.internal.json.Nodes.NODES;

import dev.schemarun.schema.Problem;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.internal.document.BrokenSchemaException;
import dev.schemarun.schema.internal.document.Document;
import dev.schemarun.schema.internal.document.Draft;
import dev.schemarun.schema.internal.json.Pointers;
import dev.schemarun.schema.internal.shape.Defaults;
import dev.schemarun.schema.internal.shape.Shape;
import dev.schemarun.schema.internal.shape.Shapes;
import dev.schemarun.schema.internal.shape.Type;
import dev.schemarun.schema.internal.validation.Violation;
import dev.schemarun.schema.internal.wording.Messages;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A schema made ready for use. Safe for many threads. */
public final class Model {
  private static final Model NO_INPUT = new Model(null);

  private final boolean isDeclared;
  private final Document document;
  private final Shapes shapes;
  private final boolean hasDefaults;
  private volatile @Nullable Signature signature;

  /** A value with its defaults in, and what is still wrong with it. */
  public record Checked(JsonNode value, List<Problem> problems) {}

  private Model(@Nullable JsonNode bundled) {
    this.isDeclared = bundled != null;
    this.document =
        Document.ofBundled(
            bundled != null
                ? bundled
                : NODES.objectNode().put("$schema", Draft.V2020.id()).put("type", "null"));
    this.shapes = new Shapes(document);
    this.hasDefaults = uses("default");
  }

  /** Throws {@link BrokenSchemaException} if the schema cannot be read. */
  public static Model of(Schema schema) {
    return new Model(schema.json());
  }

  /** The model of a procedure that declares no input. */
  public static Model none() {
    return NO_INPUT;
  }

  public boolean isDeclared() {
    return isDeclared;
  }

  /** The bundled schema. Callers must not change it. */
  public Document document() {
    return document;
  }

  public Shape shape() {
    return shapes.of(document.root());
  }

  public Signature signature() {
    Signature result = signature;
    if (result == null) {
      result = isDeclared ? Signatures.of(shape()) : Signatures.none(shape());
      signature = result;
    }
    return result;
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
    JsonNode filled = hasDefaults ? Defaults.fill(shape(), value) : value;
    return new Checked(filled, validate(filled));
  }

  /** Whether a call without input would be refused. */
  public boolean needsInput() {
    return !check(NODES.absent()).problems().isEmpty();
  }

  /**
   * What is wrong with the value just as it is: all of it, or one more problem than is ever listed.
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
    return violations.stream()
        .limit(Messages.MOST_PROBLEMS + 1L)
        .map(violation -> problem(violation, value))
        .toList();
  }

  /** A copy of the value with its secrets masked. */
  public JsonNode masked(JsonNode value) {
    return hasSecrets() ? Secrets.mask(shape(), value) : value;
  }

  /** The authors' mistakes that do not stop the schema from loading. */
  public List<String> mistakes() {
    return Lint.of(document, shapes);
  }

  Problem problem(Violation violation, JsonNode root) {
    Shape parent = shape();
    Shape shape = parent;
    JsonNode value = root;
    boolean isSecret = shape.isSecret();
    for (String step : violation.path()) {
      parent = shape;
      shape = shape.child(value, step);
      value = Pointers.child(value, step);
      isSecret |= shape.isSecret();
    }
    // A word given in place of a list of secrets is one of them.
    return Messages.problem(
        violation, parent, isSecret || (shape.isArray() && shape.item(0).isSecret()));
  }

  private JsonNode inPlaceOfNothing() {
    JsonNode fallback = Defaults.of(shape());
    if (!fallback.isMissingNode()) {
      return fallback;
    }
    if (shape().domain().names(Type.NULL) && shape().accepts(NODES.nullNode())) {
      return NODES.nullNode();
    }
    return shape().isObject()
        ? NODES.objectNode()
        : shape().isArray() ? NODES.arrayNode() : NODES.absent();
  }
}
