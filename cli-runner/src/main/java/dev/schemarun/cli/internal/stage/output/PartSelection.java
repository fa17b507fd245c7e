package dev.schemarun.cli.internal.stage.output;

import dev.schemarun.cli.internal.stage.argv.OutputFlags;
import dev.schemarun.cli.internal.stage.input.CommandInput;
import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.Result;
import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.Shape;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.Wording;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;

/** The part of a result that --output-select names. Without the flag a result stays whole. */
public final class PartSelection {
  private static final int MOST_KEYS_LISTED = 20;

  private final String path;
  private final boolean changesSomething;

  /** Throws for a path that the output schema shows to be a mistake, before anything has run. */
  public PartSelection(CommandInput input) {
    this.path = input.arguments().get(OutputFlags.SELECT);
    this.changesSomething = input.command().mounted().procedure().kind() == Procedure.Kind.MUTATION;
    if (!path.isEmpty()) {
      FieldSelection.rowShapeOf(input);
    }
  }

  boolean isWhole() {
    return path.isEmpty();
  }

  /** The part of the result, or of each item of a stream. */
  public Result from(Result result) {
    if (path.isEmpty()) {
      return result;
    }
    return (result.content().isPresent() ? Result.of(result.value()) : result)
        .map(value -> at(value, path, value));
  }

  /**
   * What the schema says of the part. A list that the path goes through is left out, because the
   * result's shape is wanted only for its rows.
   */
  static Shape shapeAt(Shape shape, String path) {
    if (path.isEmpty()) {
      return shape;
    }
    String step = path.split("\\.", 2)[0];
    if (Json.index(step) >= 0 && shape.allows(JsonType.ARRAY)) {
      return shapeAt(shape.item(Json.index(step)), FieldSelection.rest(path, step));
    }
    Shape holder = shape.isArray() ? shape.item(0) : shape;
    String key = FieldSelection.firstKey(path, holder.propertyNames()::contains);
    FieldSelection.check(OutputFlags.SELECT, holder, "", key);
    return shapeAt(holder.property(key), FieldSelection.rest(path, key));
  }

  /** In a list, a number picks an item, and any other step is taken in each item. */
  private JsonNode at(JsonNode value, String rest, JsonNode whole) {
    if (rest.isEmpty()) {
      return value;
    }
    String key = FieldSelection.firstKey(rest, value::has);
    if (value instanceof ArrayNode list && Json.index(key) < 0) {
      return list.arrayNode()
          .addAll(list.valueStream().map(item -> at(item, rest, whole)).toList());
    }
    JsonNode part = Json.at(value, List.of(key));
    if (part.isMissingNode()) {
      throw absent(value, whole);
    }
    return at(part, FieldSelection.rest(rest, key), whole);
  }

  /** A change cannot be asked for again, so its result goes with the error. */
  private ProcedureException absent(JsonNode holder, JsonNode whole) {
    List<String> keys = holder.propertyNames().stream().limit(MOST_KEYS_LISTED).toList();
    ProcedureException failure =
        new ProcedureException(
            ErrorCode.BAD_REQUEST,
            "--output-select: the call succeeded, but its result has no "
                + Wording.quote(path)
                + (keys.isEmpty()
                    ? ""
                    : "; the keys there are "
                        + String.join(", ", keys)
                        + (holder.size() > keys.size() ? " and more" : "")));
    return changesSomething && !whole.isMissingNode() ? failure.withDetails(whole) : failure;
  }
}
