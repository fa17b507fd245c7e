package dev.schemarun.schema.internal.validation;

import com.networknt.schema.Error;
import com.networknt.schema.ExecutionConfig;
import com.networknt.schema.ExecutionContext;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaException;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.ValidationLimitExceededException;
import com.networknt.schema.path.NodePath;
import com.networknt.schema.path.PathType;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.document.ConstraintCheck;
import dev.schemarun.schema.internal.document.Document;
import dev.schemarun.schema.internal.document.Draft;
import dev.schemarun.schema.internal.json.Limits;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** Judges values against a bundled document or any subschema of it. Safe for many threads. */
@SuppressWarnings({"IdentityHashMapUsage", "JavaLangClash"})
public final class Validator {
  private static final long BASE_STEPS = 2_000_000;
  private static final long STEPS_PER_VALUE = 1_000;
  private static final int MOST_ERRORS = 10_000;

  private final Document document;
  private final Schema root;
  private final Map<JsonNode, Schema> subschemas = new IdentityHashMap<>();

  /** Throws {@link BrokenSchemaException} if networknt cannot compile the document. */
  public Validator(Document document) {
    this.document = document;
    ConstraintCheck.refuseFaults(document);
    try {
      // Relative $ids need a base to resolve against; nothing is ever fetched from it.
      SchemaLocation base = SchemaLocation.of("https://schemarun.invalid/");
      this.root = NetworkntSetup.registry().getSchema(base, document.root());
    } catch (RuntimeException e) {
      throw broken(e);
    }
  }

  /** Loads and sets up networknt, as making a validator does first. */
  public static void loadLibrary() {
    NetworkntSetup.registry().getDialect(Draft.V2020.id());
  }

  /** What the schema's own meta-schema finds wrong with it. */
  public static List<Violation> checkSchema(Document document) {
    Draft draft = document.draftOf(document.root());
    return run(
        NetworkntSetup.registry().getSchema(SchemaLocation.of(draft.id())), document.root(), false);
  }

  /**
   * The independent violations of one of the document's schemas; none if the value is valid.
   *
   * @throws UnreadableException if judging the value would pass a limit
   */
  public List<Violation> check(JsonNode schema, JsonNode value) {
    try {
      return run(compiled(schema), value, true);
    } catch (SchemaException e) {
      throw broken(e);
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private Schema compiled(JsonNode schema) {
    if (schema == document.root()) {
      return root;
    }
    synchronized (subschemas) {
      Schema compiled = subschemas.get(schema);
      if (compiled == null) {
        NodePath path = new NodePath(PathType.JSON_POINTER);
        for (Object step : document.pathOf(schema)) {
          path = step instanceof Integer index ? path.append(index) : path.append((String) step);
        }
        compiled = root.getSubSchema(path);
        subschemas.put(schema, compiled);
      }
      return compiled;
    }
  }

  private static List<Violation> run(Schema schema, JsonNode value, boolean formats) {
    ExecutionContext context =
        BoundedContext.create(
            ExecutionConfig.builder()
                .formatAssertionsEnabled(formats)
                .maxEvaluationSteps(BASE_STEPS + STEPS_PER_VALUE * count(value, 0))
                .build());
    try {
      schema.validate(context, value);
    } catch (PatternGaveUp e) {
      throw e.placedIn(value);
    } catch (ValidationLimitExceededException | StackOverflowError e) {
      throw new UnreadableException(
          "checking it against the schema takes more work than the limit allows");
    }
    return context.getErrors().isEmpty() ? List.of() : ErrorReducer.boilDown(context.getErrors());
  }

  private static long count(JsonNode value, int depth) {
    if (!value.isContainer()) {
      return 1;
    }
    if (depth >= Limits.NESTING) {
      throw Limits.tooDeep();
    }
    long count = 1;
    for (JsonNode child : value) {
      count += count(child, depth + 1);
    }
    return count;
  }

  private static BrokenSchemaException broken(RuntimeException failure) {
    Throwable cause = failure;
    while (cause.getCause() != null && !(cause instanceof BrokenSchemaException)) {
      cause = cause.getCause();
    }
    return cause instanceof BrokenSchemaException ours
        ? ours
        : new BrokenSchemaException(
            cause instanceof SchemaException
                ? cause.getMessage()
                : "a keyword has a value of the wrong type; --check says which",
            failure);
  }

  /** Stops collecting errors once there are plenty. The verdict needs only one. */
  private static final class BoundedContext extends ExecutionContext {
    private BoundedContext(ExecutionConfig config) {
      super(config);
    }

    static ExecutionContext create(ExecutionConfig config) {
      return new BoundedContext(config);
    }

    @Override
    public void addError(Error error) {
      if (getErrors().size() < MOST_ERRORS) {
        super.addError(error);
      }
    }

    /**
     * Trims the list here too, because a union adds its branches' errors in bulk, without addError,
     * just after it calls this.
     */
    @Override
    public void setErrors(List<Error> errors) {
      if (errors.size() > MOST_ERRORS) {
        errors.subList(MOST_ERRORS, errors.size()).clear();
      }
      super.setErrors(errors);
    }
  }
}
