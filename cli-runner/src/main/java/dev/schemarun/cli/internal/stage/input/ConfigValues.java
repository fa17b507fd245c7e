package dev.schemarun.cli.internal.stage.input;

import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.Shape;
import dev.schemarun.schema.form.Parameter;
import dev.schemarun.schema.form.Signature;
import dev.schemarun.schema.internal.support.Nearest;
import dev.schemarun.schema.internal.support.UntypedDocument;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** Reads a config section's values as people mean them, at any depth, and catches misspelt keys. */
record ConfigValues(ConfigSection section, String home) {
  private static final List<String> PATH_FORMATS = List.of("path", "file-path", "directory-path");

  /** The section with its values typed by the schema. */
  ConfigSection typed(Signature signature) {
    Shape shape = signature.holder().map(Parameter::shape).orElse(signature.shape());
    JsonNode values =
        UntypedDocument.type(shape, tidied(shape, section.values(), List.of()), section.file());
    return section.with(values, section.outputFormat());
  }

  private JsonNode tidied(Shape shape, JsonNode value, List<String> path) {
    if (value instanceof ObjectNode object) {
      return tidiedObject(shape, object, path);
    }
    if (value instanceof ArrayNode list) {
      ArrayNode items = list.arrayNode();
      list.forEach(item ->
          items.add(tidied(shape.item(items.size()), item, below(path, "" + items.size()))));
      return items;
    }
    boolean isInHome =
        value.isString()
            && value.asString().startsWith("~/")
            && PATH_FORMATS.contains(shape.annotation("format").asString(""));
    return isInHome
        ? StringNode.valueOf(home.replaceFirst("/$", "") + value.asString().substring(1))
        : value;
  }

  /** A key with nothing under it is not given, unless it may be null. */
  private JsonNode tidiedObject(Shape shape, ObjectNode object, List<String> path) {
    ObjectNode kept = object.objectNode();
    object.forEachEntry((key, value) -> {
      refuseNearMiss(shape, key, below(path, key));
      Shape property = shape.property(key);
      if (!UntypedDocument.isBlank(value)
          || (property.allows(JsonType.NULL) && property.accepts(NullNode.getInstance()))) {
        kept.set(key, tidied(property, value, below(path, key)));
      }
    });
    return kept;
  }

  /**
   * Refuses a key that nearly matches a declared property. An open object would accept it, and the
   * property that was meant would silently keep its default.
   */
  private void refuseNearMiss(Shape holder, String key, List<String> path) {
    if (!holder.isMap() && !holder.propertyNames().contains(key)) {
      Optional<String> meant = Nearest.almostSurely(key, holder.propertyNames());
      if (meant.isPresent()) {
        throw section.refusal(path, "is not a property; did you mean '" + meant.get() + "'?");
      }
    }
  }

  private static List<String> below(List<String> path, String step) {
    return Stream.concat(path.stream(), Stream.of(step)).toList();
  }
}
