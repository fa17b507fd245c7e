package dev.schemarun.processor.internal;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.CodeBlock;
import dev.schemarun.schema.Shape;
import dev.schemarun.schema.internal.support.Secrets;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** Gives a record its components: the properties of an object, or the items of a tuple. */
final class ComponentMapper {
  private final TypeMapper types;
  private final Declaration.OfRecord record;
  private final Shape shape;
  private final TypeMapper.Place place;
  private final String owner;
  private final Identifiers names = Identifiers.ofMembers();

  ComponentMapper(
      TypeMapper types, Declaration.OfRecord record, Shape shape, TypeMapper.Place place) {
    this.types = types;
    this.record = record;
    this.shape = shape;
    this.place = place;
    this.owner = record.name().simpleName();
  }

  void addComponents() {
    if (record.isTuple()) {
      addItems();
    } else {
      addProperties();
    }
  }

  private void addProperties() {
    List<String> keys =
        shape.propertyNames().stream()
            .filter(key -> ObjectRules.allowsAny(shape.property(key)))
            .toList();
    // Properties whose names are already good Java names choose first, so that perPage keeps its
    // name even if per_page comes before it.
    Map<String, String> javaNames = new HashMap<>();
    keys.stream()
        .sorted(Comparator.comparing(key -> !key.matches("[a-z][a-zA-Z0-9]*")))
        .forEach(key -> javaNames.put(key, names.member(key)));
    for (String key : keys) {
      String name = requireNonNull(javaNames.get(key));
      add(key, name, shape.property(key), ObjectRules.isCertain(shape, key));
    }
    if (ObjectRules.takesOthers(shape)) {
      Mapping values = types.others(shape, place.inner(owner + " value", owner));
      addRemainder(
          "otherProperties",
          "The properties that the schema allows without naming them",
          values,
          values.inMap());
    }
  }

  private void addItems() {
    boolean isCertain = true;
    for (int i = 0; i < shape.tupleLength(); i++) {
      Shape item = shape.item(i);
      isCertain &= i < shape.keyword("minItems").asInt(0) || !item.defaultValue().isMissingNode();
      String name = names.member(item.annotation("title").asString("item" + (i + 1)));
      add(Integer.toString(i), name, item, isCertain);
    }
    Shape rest = shape.item(shape.tupleLength());
    if (ObjectRules.allowsAny(rest)
        && shape.keyword("maxItems").asInt(Integer.MAX_VALUE) > shape.tupleLength()) {
      Mapping items = types.map(rest, place.inner(owner + " item", owner));
      addRemainder("otherItems", "The items after these", items, items.inList());
    }
  }

  private void add(String key, String name, Shape part, boolean isCertain) {
    JsonNode only =
        isCertain && ObjectRules.isConstant(part) ? part.values().iterator().next() : null;
    CodeBlock constant = null;
    Mapping mapping;
    if (only != null && only.asString().length() < Kinds.LONGEST_CONSTANT) {
      constant = CodeBlock.of(only.isString() ? "$S" : "$L", only.asString());
      mapping =
          Scalars.of(part).equals(Mapping.JSON) || only.isString()
              ? Mapping.of(String.class)
              : Scalars.of(part);
    } else {
      mapping = types.map(part, place.inner(name, owner));
    }
    boolean isSecret = Secrets.is(shape) || types.secrets.areShown(part, mapping.type());
    String description = TypeMapper.describe(part);
    record
        .components()
        .add(
            new Component(
                key,
                name,
                description,
                mapping,
                isCertain,
                isSecret,
                only != null ? only : isCertain ? part.defaultValue() : MissingNode.getInstance(),
                constant));
  }

  private void addRemainder(String name, String description, Mapping each, Mapping all) {
    boolean isSecret = types.secrets.areShown(shape, all.type());
    record
        .remainder()
        .add(
            new Component(
                "",
                names.member(name),
                description,
                each,
                true,
                isSecret,
                MissingNode.getInstance(),
                null));
  }
}
