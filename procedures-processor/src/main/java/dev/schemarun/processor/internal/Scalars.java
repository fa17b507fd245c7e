package dev.schemarun.processor.internal;

import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.Shape;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** The JDK's types for strings, numbers and booleans. */
final class Scalars {
  private static final Map<String, Class<?>> FORMATS =
      Map.of(
          "date",
          LocalDate.class,
          "date-time",
          OffsetDateTime.class,
          "time",
          OffsetTime.class,
          "duration",
          Duration.class,
          "uuid",
          UUID.class,
          "uri",
          URI.class,
          "path",
          Path.class,
          "file-path",
          Path.class,
          "directory-path",
          Path.class);

  private Scalars() {}

  /** A shape that is none of these, or more than one, is a JsonNode. */
  static Mapping of(Shape shape) {
    String format = shape.keyword("format").asString("");
    if (shape.isOnly(JsonType.STRING)) {
      return Mapping.of(FORMATS.getOrDefault(format, String.class));
    }
    if (shape.isOnly(JsonType.INTEGER)) {
      return Mapping.of(fitsInt(shape) ? Integer.class : Long.class);
    }
    boolean isNumber =
        shape.allows(JsonType.NUMBER)
            && Stream.of(JsonType.STRING, JsonType.BOOLEAN, JsonType.OBJECT, JsonType.ARRAY)
                .noneMatch(shape::allows);
    if (isNumber) {
      return Mapping.of(
          format.equals("double") || format.equals("float") ? Double.class : BigDecimal.class);
    }
    return shape.isOnly(JsonType.BOOLEAN) ? Mapping.of(Boolean.class) : Mapping.JSON;
  }

  private static boolean fitsInt(Shape shape) {
    if (!shape.isOpen(JsonType.INTEGER)) {
      return shape.values().stream().allMatch(value -> value.isNull() || value.canConvertToInt());
    }
    return Stream.of("minimum", "exclusiveMinimum")
            .map(shape::keyword)
            .anyMatch(JsonNode::canConvertToInt)
        && Stream.of("maximum", "exclusiveMaximum")
            .map(shape::keyword)
            .anyMatch(JsonNode::canConvertToInt);
  }
}
