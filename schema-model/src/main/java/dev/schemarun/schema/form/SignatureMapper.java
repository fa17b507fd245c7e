package dev.schemarun.schema.form;

import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.internal.shape.Choice;
import dev.schemarun.schema.internal.shape.PossibleValues;
import dev.schemarun.schema.internal.shape.SchemaShape;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The table that maps a root schema to positional and named parameters. */
final class SignatureMapper {
  private SignatureMapper() {}

  static Signature of(SchemaShape root) {
    PossibleValues possible = root.possibleValues();
    if (possible.isOnly(JsonType.NULL)) {
      return new Signature(root, List.of(), Optional.empty(), Optional.empty());
    }
    if (possible.isScalar()) {
      Parameter value = positional(List.of(), 0, root, !isSkippable(root), Parameter.Arity.ONE);
      return new Signature(root, List.of(value), Optional.empty(), Optional.empty());
    }
    if (root.isObject()
        && (!root.propertyNames().isEmpty()
            || possible.isAll()
            || possible.isOnly(JsonType.OBJECT))) {
      return object(root);
    }
    if (root.isArray() && (possible.isAll() || possible.isOnly(JsonType.ARRAY))) {
      return array(root);
    }
    return jsonOnly(
        root,
        possible.isAll()
            ? "its schema does not say what type it has"
            : possible.isEmpty()
                ? "its schema accepts no value"
                : "it may be of several kinds, and some are lists or objects");
  }

  private static Signature object(SchemaShape root) {
    Parameter holder = new Parameter(List.of(), "", root, true, Parameter.Arity.ONE);
    List<Parameter> marked = new ArrayList<>();
    for (Parameter member : holder.members()) {
      if (member.setting("position").isInt() || member.isAlsoNamed()) {
        marked.add(member);
      }
    }
    if (marked.size() > 1) {
      marked.sort(Comparator.comparingInt(Parameter::position));
    }
    // Only one list can take a varying number of words, and that is the last one.
    int lastList = -1;
    for (int i = 0; i < marked.size(); i++) {
      lastList = marked.get(i).shape.isOnly(JsonType.ARRAY) ? i : lastList;
    }
    List<Parameter> positionals = new ArrayList<>();
    for (Parameter member : marked) {
      boolean takesRest = positionals.size() == lastList;
      positionals.add(
          new Parameter(
              member.path(),
              member.name(),
              member.shape,
              member.isRequired(),
              takesRest ? Parameter.Arity.LIST : Parameter.Arity.ONE,
              holder,
              false));
    }
    return new Signature(root, positionals, Optional.of(holder), limitation(holder));
  }

  private static Optional<String> limitation(Parameter holder) {
    SchemaShape shape = holder.shape;
    if (!holder.memberIndex().unspellable().isEmpty()) {
      return Optional.of(
          "the property '"
              + holder.memberIndex().unspellable().get(0)
              + "' has a name that no flag can have");
    }
    if (!shape.possibleValues().isAll() && !shape.isOnly(JsonType.OBJECT)) {
      return Optional.of("it may also be something other than an object");
    }
    return shape.isMap()
            && (shape.propertyNames().isEmpty()
                || !shape.annotation("additionalProperties").isEmpty()
                || shape.mentions("patternProperties"))
        ? Optional.of("it takes properties whose names its schema does not list")
        : Optional.empty();
  }

  private static Signature array(SchemaShape root) {
    int length = root.tupleLength();
    int minItems = minItems(root);
    boolean endsInObject = length > 0 && isFlagsObject(root.item(length - 1));
    int count = endsInObject ? length - 1 : length;
    List<Parameter> positionals = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      SchemaShape item = root.item(i);
      List<String> path = List.of(Integer.toString(i));
      if (isWord(item)) {
        boolean hasStandIn =
            endsInObject ? isSkippable(item) : !item.keyword("default").isMissingNode();
        positionals.add(
            positional(path, i, item, i < minItems && !hasStandIn, Parameter.Arity.ONE));
      } else if (i == count - 1 && item.isOnly(JsonType.ARRAY) && isWord(item.item(0))) {
        positionals.add(
            positional(path, i, item, minItems(item) > 0 && i < minItems, Parameter.Arity.LIST));
      } else {
        return jsonOnly(
            root,
            "item " + (i + 1) + " of its tuple is a list or an object, which one word cannot be");
      }
    }
    List<String> next = List.of(Integer.toString(count));
    if (endsInObject) {
      Parameter holder =
          new Parameter(next, "", root.item(count), count < minItems, Parameter.Arity.ONE);
      return new Signature(root, positionals, Optional.of(holder), limitation(holder));
    }
    SchemaShape rest = root.item(SchemaShape.REST);
    boolean isTaken = count > 0 && positionals.get(count - 1).arity() == Parameter.Arity.LIST;
    boolean hasRest =
        !isTaken
            && !rest.possibleValues().isEmpty()
            && root.keyword("maxItems").asInt(Integer.MAX_VALUE) > count
            && (count == 0 || !rest.isUnmentioned());
    if (hasRest && isWord(rest)) {
      SchemaShape namesake = count == 0 && !rest.mentions("title") ? root : rest;
      positionals.add(
          new Parameter(
              next, nameOf(namesake, count), rest, count < minItems, Parameter.Arity.REST));
    } else if (hasRest) {
      return jsonOnly(root, "its items are lists or objects, which one word cannot be");
    }
    return new Signature(root, positionals, Optional.empty(), Optional.empty());
  }

  /** The fewest items that any branch needs. */
  static int minItems(SchemaShape shape) {
    int least = shape.settledPart().keyword("minItems").asInt(0);
    for (Choice choice : shape.choices()) {
      least =
          Math.max(
              least,
              choice.alternatives().stream()
                  .filter(b -> b.allows(JsonType.ARRAY))
                  .mapToInt(SignatureMapper::minItems)
                  .min()
                  .orElse(0));
    }
    return least;
  }

  private static boolean isWord(SchemaShape shape) {
    return shape.possibleValues().isScalar()
        || (shape.possibleValues().isAll() && !shape.isObject() && !shape.isArray());
  }

  private static boolean isFlagsObject(SchemaShape shape) {
    return shape.isObject() && (shape.possibleValues().isAll() || shape.isOnly(JsonType.OBJECT));
  }

  private static boolean isSkippable(SchemaShape shape) {
    return !shape.keyword("default").isMissingNode() || shape.allows(JsonType.NULL);
  }

  private static Signature jsonOnly(SchemaShape root, String reason) {
    return new Signature(root, List.of(), Optional.empty(), Optional.of(reason));
  }

  private static Parameter positional(
      List<String> path, int index, SchemaShape shape, boolean isRequired, Parameter.Arity arity) {
    boolean itemNamesIt =
        arity == Parameter.Arity.LIST && !shape.mentions("title") && !shape.mentions("description");
    return new Parameter(
        path, nameOf(itemNamesIt ? shape.item(0) : shape, index), shape, isRequired, arity);
  }

  private static String nameOf(SchemaShape shape, int index) {
    String title = shape.annotation("title").asString("").strip();
    String description = shape.annotation("description").asString("").strip();
    return !title.isEmpty()
        ? title
        : isFewPlainWords(description) ? description : "parameter " + (index + 1);
  }

  private static boolean isFewPlainWords(String text) {
    int spaces = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      spaces += c == ' ' ? 1 : 0;
      if (!Character.isLetterOrDigit(c) && " -_".indexOf(c) < 0) {
        return false;
      }
    }
    return !text.isEmpty() && spaces < 3;
  }
}
