package dev.schemarun.processor.internal;

import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.Shape;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** What a schema makes certain about an object. */
final class ObjectRules {
  /**
   * Keywords that can make a default conflict with other properties. Such a default is not filled
   * in, so its property may be absent.
   */
  private static final List<String> ENTANGLING =
      List.of(
          "not",
          "if",
          "then",
          "else",
          "oneOf",
          "anyOf",
          "dependencies",
          "dependentRequired",
          "dependentSchemas");

  private ObjectRules() {}

  /** Whether valid input has the property once its defaults are in. */
  static boolean isCertain(Shape object, String property) {
    if (object.required().contains(property)) {
      return true;
    }
    boolean isInEveryBranch =
        objectBranches(object).stream()
            .allMatch(branch -> !branch.property(property).defaultValue().isMissingNode());
    return !object.property(property).defaultValue().isMissingNode()
        && isInEveryBranch
        && object.annotation("maxProperties").isMissingNode()
        && ENTANGLING.stream()
            .noneMatch(keyword ->
                isRequiredIn(object.annotation(keyword), property, keyword.startsWith("depend")));
  }

  /**
   * The tag of a union of objects, if it has one: a property that is always present, and has a
   * different constant in each branch.
   */
  static Optional<String> tagOf(Shape union) {
    List<Shape> branches = objectBranches(union);
    return union.propertyNames().stream()
        .filter(name -> branches.size() > 1 && tellsApart(name, branches))
        .findFirst();
  }

  private static boolean tellsApart(String name, List<Shape> branches) {
    Set<String> tags = new HashSet<>();
    for (Shape branch : branches) {
      Shape tag = branch.property(name);
      boolean isFixed =
          isConstant(tag)
              && (branch.required().contains(name) || !tag.defaultValue().isMissingNode());
      if (!isFixed || !tags.add(tag.values().iterator().next().asString())) {
        return false;
      }
    }
    return true;
  }

  static List<Shape> objectBranches(Shape union) {
    return union.branches().stream().filter(branch -> branch.allows(JsonType.OBJECT)).toList();
  }

  /** Whether it allows just one string, int or boolean. */
  static boolean isConstant(Shape shape) {
    return shape.values().size() == 1
        && Stream.of(JsonType.values()).noneMatch(shape::isOpen)
        && shape.values().stream()
            .allMatch(value -> value.isString() || value.isInt() || value.isBoolean());
  }

  static boolean allowsAny(Shape shape) {
    return Stream.of(JsonType.values()).anyMatch(shape::allows);
  }

  /**
   * Whether the object may have properties that its schema does not list. For a union, it is enough
   * that one branch allows them.
   */
  static boolean takesOthers(Shape object) {
    List<Shape> branches = objectBranches(object);
    return !object.annotation("patternProperties").isEmpty()
        || (branches.isEmpty()
            ? allowsAny(otherProperty(object))
            : branches.stream().anyMatch(ObjectRules::takesOthers));
  }

  /** The shape of a property that the schema does not name. */
  static Shape otherProperty(Shape object) {
    return object.property("\0");
  }

  /**
   * Whether any of these rules mentions the property as required, or as the key of a dependency.
   */
  private static boolean isRequiredIn(JsonNode rules, String property, boolean isKeyedByName) {
    return (isKeyedByName && rules.has(property))
        || rules.findValues("required").stream()
            .flatMap(JsonNode::valueStream)
            .anyMatch(name -> property.equals(name.asString("")));
  }
}
