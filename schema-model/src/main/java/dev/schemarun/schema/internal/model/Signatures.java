package dev.schemarun.schema.internal.model;

import dev.schemarun.schema.internal.shape.Choice;
import dev.schemarun.schema.internal.shape.Domain;
import dev.schemarun.schema.internal.shape.Shape;
import dev.schemarun.schema.internal.shape.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The table that maps a root schema to positional and named parameters. */
final class Signatures {
  private Signatures() {}

  static Signature none(Shape root) {
    return new Signature(root, List.of(), Optional.empty(), Optional.empty());
  }

  static Signature of(Shape root) {
    Domain domain = root.domain();
    if (domain.isOnly(Type.NULL)) {
      return none(root);
    }
    if (domain.isScalar()) {
      Parameter value = positional(List.of(), 0, root, !isSkippable(root), Parameter.Arity.ONE);
      return new Signature(root, List.of(value), Optional.empty(), Optional.empty());
    }
    if (root.isObject()
        && (!root.propertyNames().isEmpty() || domain.isAll() || domain.isOnly(Type.OBJECT))) {
      return object(root);
    }
    if (root.isArray() && (domain.isAll() || domain.isOnly(Type.ARRAY))) {
      return array(root);
    }
    return jsonOnly(
        root,
        domain.isAll()
            ? "its schema does not say what type it has"
            : domain.isEmpty()
                ? "its schema accepts no value"
                : "it may be of several kinds, and some are lists or objects");
  }

  private static Signature object(Shape root) {
    Parameter holder = new Parameter(List.of(), "", root, true, Parameter.Arity.ONE);
    List<Parameter> marked = new ArrayList<>();
    for (Parameter member : holder.members().all()) {
      if (member.setting("position").isInt()) {
        marked.add(member);
      }
    }
    if (marked.size() > 1) {
      marked.sort(Comparator.comparingInt(member -> member.setting("position").intValue()));
    }
    List<Parameter> positionals = new ArrayList<>();
    for (Parameter member : marked) {
      boolean takesRest =
          positionals.size() == marked.size() - 1 && member.shape().domain().isOnly(Type.ARRAY);
      positionals.add(
          new Parameter(
              member.path(),
              member.name(),
              member.shape(),
              member.isRequired(),
              takesRest ? Parameter.Arity.LIST : Parameter.Arity.ONE));
    }
    return new Signature(root, positionals, Optional.of(holder), limitation(holder));
  }

  private static Optional<String> limitation(Parameter holder) {
    Shape shape = holder.shape();
    if (!holder.members().unspellable().isEmpty()) {
      return Optional.of(
          "the property '"
              + holder.members().unspellable().get(0)
              + "' has a name that no flag can have");
    }
    if (!shape.domain().isAll() && !shape.domain().isOnly(Type.OBJECT)) {
      return Optional.of("it may also be something other than an object");
    }
    return shape.isMap()
            && (shape.propertyNames().isEmpty()
                || !shape.annotation("additionalProperties").isEmpty()
                || shape.mentions("patternProperties"))
        ? Optional.of("it takes properties whose names its schema does not list")
        : Optional.empty();
  }

  private static Signature array(Shape root) {
    int length = root.tupleLength();
    int minItems = minItems(root);
    boolean endsInObject = length > 0 && isFlagsObject(root.item(length - 1));
    int count = endsInObject ? length - 1 : length;
    List<Parameter> positionals = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Shape item = root.item(i);
      List<String> path = List.of(Integer.toString(i));
      if (isWord(item)) {
        boolean hasStandIn =
            endsInObject ? isSkippable(item) : !item.keyword("default").isMissingNode();
        positionals.add(
            positional(path, i, item, i < minItems && !hasStandIn, Parameter.Arity.ONE));
      } else if (i == count - 1 && item.domain().isOnly(Type.ARRAY) && isWord(item.item(0))) {
        positionals.add(
            positional(path, i, item, minItems(item) > 0 && i < minItems, Parameter.Arity.LIST));
      } else {
        return jsonOnly(
            root,
            "item " + (i + 1) + " of its tuple is a list or an object, which one word cannot be");
      }
    }
    if (endsInObject) {
      Parameter holder =
          new Parameter(
              List.of(Integer.toString(count)),
              "",
              root.item(count),
              count < minItems,
              Parameter.Arity.ONE);
      return new Signature(root, positionals, Optional.of(holder), limitation(holder));
    }
    Shape rest = root.item(Shape.REST);
    boolean isTaken = count > 0 && positionals.get(count - 1).arity() == Parameter.Arity.LIST;
    boolean hasRest =
        !isTaken
            && !rest.domain().isEmpty()
            && root.keyword("maxItems").asInt(Integer.MAX_VALUE) > count
            && (count == 0 || !rest.isUnmentioned());
    if (hasRest && isWord(rest)) {
      Shape namesake = count == 0 && !rest.mentions("title") ? root : rest;
      positionals.add(
          new Parameter(
              List.of(Integer.toString(count)),
              nameOf(namesake, count),
              rest,
              count < minItems,
              Parameter.Arity.REST));
    } else if (hasRest) {
      return jsonOnly(root, "its items are lists or objects, which one word cannot be");
    }
    return new Signature(root, positionals, Optional.empty(), Optional.empty());
  }

  /** The fewest items that any branch needs. */
  static int minItems(Shape shape) {
    int least = shape.settledPart().keyword("minItems").asInt(0);
    for (Choice choice : shape.choices()) {
      least =
          Math.max(
              least,
              choice.branches().stream()
                  .filter(b -> b.domain().has(Type.ARRAY))
                  .mapToInt(Signatures::minItems)
                  .min()
                  .orElse(0));
    }
    return least;
  }

  private static boolean isWord(Shape shape) {
    return shape.domain().isScalar()
        || (shape.domain().isAll() && !shape.isObject() && !shape.isArray());
  }

  private static boolean isFlagsObject(Shape shape) {
    return shape.isObject() && (shape.domain().isAll() || shape.domain().isOnly(Type.OBJECT));
  }

  private static boolean isSkippable(Shape shape) {
    return !shape.keyword("default").isMissingNode() || shape.domain().has(Type.NULL);
  }

  private static Signature jsonOnly(Shape root, String reason) {
    return new Signature(root, List.of(), Optional.empty(), Optional.of(reason));
  }

  private static Parameter positional(
      List<String> path, int index, Shape shape, boolean isRequired, Parameter.Arity arity) {
    boolean itemNamesIt =
        arity == Parameter.Arity.LIST && !shape.mentions("title") && !shape.mentions("description");
    return new Parameter(
        path, nameOf(itemNamesIt ? shape.item(0) : shape, index), shape, isRequired, arity);
  }

  private static String nameOf(Shape shape, int index) {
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
