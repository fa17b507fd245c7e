package dev.schemarun.procedures.internal.binding;

import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.Shape;
import java.util.List;
import tools.jackson.databind.JsonNode;

/**
 * A number binds to a hand-written enum by the constant's place, counted from 0. That is right only
 * if the schema's numbers count from 0 too: of 1, 2 and 3, 1 is not meant as the second.
 */
final class EnumPlaces {
  static final String REFUSAL =
      "would take these numbers as the places of its constants, which count from 0;"
          + " take a number, or mark a method with @JsonValue";

  private EnumPlaces() {}

  /** Whether the shape allows whole numbers, and they are not simply 0, 1, 2 and so on. */
  static boolean areMisread(Shape shape) {
    if (shape.isOpen(JsonType.INTEGER)) {
      return shape.keyword("minimum").asDouble(0) != 0
          || shape.keyword("exclusiveMinimum").asDouble(-1) != -1;
    }
    List<JsonNode> numbers = shape.values().stream().filter(JsonNode::isNumber).toList();
    return !numbers.stream()
        .allMatch(number ->
            number.canConvertToInt()
                && number.intValue() >= 0
                && number.intValue() < numbers.size());
  }
}
