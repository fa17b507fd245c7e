package dev.schemarun.procedures.internal.binding;

import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.internal.support.Json;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.exc.InvalidDefinitionException;
import tools.jackson.databind.exc.InvalidFormatException;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.node.ObjectNode;

/**
 * Binds by Jackson what needs it: beans, types with its annotations, and those of an author's own
 * mapper.
 */
public final class JacksonBinding {
  private JacksonBinding() {}

  static @Nullable Object read(JsonNode json, ResolvedType type, List<String> path) {
    return read(ExactMapper.INSTANCE, json, type, path);
  }

  /** Reads the JSON as the type, with the author's own mapper. */
  public static @Nullable Object read(ObjectMapper mapper, JsonNode json, Class<?> type) {
    return read(mapper, json, ResolvedType.of(type), List.of());
  }

  static JsonNode write(Object value) {
    return write(ExactMapper.INSTANCE, value);
  }

  public static JsonNode write(ObjectMapper mapper, Object value) {
    try {
      return withScales(Json.read(mapper.writeValueAsString(value)));
    } catch (JacksonException e) {
      Throwable own = e.getCause() == null ? null : firstNotJacksons(e);
      if (own != null) {
        throw Misfit.unchecked(own);
      }
      if (e instanceof InvalidDefinitionException invalid && invalid.getType() != null) {
        throw ExactMapper.noJsonForm(invalid.getType().getRawClass());
      }
      throw new IllegalArgumentException(
          "a "
              + value.getClass().getName()
              + " cannot be written as JSON: "
              + e.getOriginalMessage(),
          e);
    }
  }

  /**
   * Goes by way of JSON text, so that Jackson reads the value just as it would read a request. The
   * path says where the value stands in the input, for errors.
   */
  private static @Nullable Object read(
      ObjectMapper mapper, JsonNode json, ResolvedType type, List<String> path) {
    try {
      return mapper.readValue(
          Json.compact(withScales(json)), mapper.constructType(type.reflected()));
    } catch (JacksonException e) {
      List<String> inner =
          e.getPath().stream()
              .map(step ->
                  step.getIndex() >= 0 ? Integer.toString(step.getIndex()) : step.getPropertyName())
              .toList();
      List<String> place = Stream.concat(path.stream(), inner.stream()).toList();
      Throwable own = firstNotJacksons(e);
      if (own instanceof ProcedureException coded) {
        throw coded;
      }
      JsonNode value = Json.at(json, inner);
      if (value.isNumber()
          && (e instanceof InputCoercionException
              || e.getCause() instanceof InputCoercionException
              || e instanceof InvalidFormatException)) {
        throw Misfit.ofNumber(place);
      }
      if (e instanceof InvalidFormatException format
          && format.getTargetType() != null
          && !format.getTargetType().isEnum()) {
        throw Misfit.ofText(place, format.getTargetType());
      }
      if (e instanceof InvalidDefinitionException invalid && invalid.getType() != null) {
        throw Misfit.ofType(
            place,
            invalid.getType().getRawClass(),
            "it has no constructor that Jackson can use; make it a record or a sealed interface, or bring a Conversion",
            e);
      }
      Class<?> target =
          e instanceof MismatchedInputException mismatch && mismatch.getTargetType() != null
              ? mismatch.getTargetType()
              : type.raw();
      throw Misfit.ofType(
          place,
          target,
          own != null
              ? String.valueOf(own.getMessage())
              : "it does not take this " + JsonType.of(value).word(),
          e);
    }
  }

  /** Keeps trailing zeros, except the one that a double or a JSON writer puts on a whole number. */
  private static JsonNode withScales(JsonNode json) {
    if (json.isArray()) {
      return Json.NODES
          .arrayNode()
          .addAll(json.valueStream().map(JacksonBinding::withScales).toList());
    }
    if (json.isObject()) {
      ObjectNode copy = Json.NODES.objectNode();
      json.forEachEntry((name, value) -> copy.set(name, withScales(value)));
      return copy;
    }
    return json.isBigDecimal()
            && (JsonType.of(json) == JsonType.NUMBER || json.decimalValue().scale() > 1)
        ? Json.withScale(json.decimalValue())
        : json;
  }

  private static @Nullable Throwable firstNotJacksons(Throwable failure) {
    Throwable cause = failure;
    while (cause instanceof JacksonException) {
      cause = cause.getCause();
    }
    return cause;
  }
}
