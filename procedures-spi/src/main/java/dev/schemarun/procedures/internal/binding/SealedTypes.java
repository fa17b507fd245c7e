package dev.schemarun.procedures.internal.binding;

import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.Shape;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Pairs the branches of a union with the records of a sealed type. */
final class SealedTypes {
  private SealedTypes() {}

  /** The types at the ends of its hierarchy. */
  static List<Class<?>> membersOf(Class<?> type) {
    return type.isSealed() && !type.isEnum()
        ? Stream.of(type.getPermittedSubclasses())
            .flatMap(member -> membersOf(member).stream())
            .toList()
        : List.of(type);
  }

  /**
   * The members of the sealed type that fit the value best. Those that a tag names come first, and
   * among them those whose components best match the value's properties.
   */
  static List<Class<?>> candidates(Class<?> union, JsonNode value, Shape shape) {
    List<Class<?>> members = membersOf(union);
    if (!value.isObject()) {
      return members.stream().filter(member -> takes(member, value)).toList();
    }
    List<String> tags = value.propertyNames().stream().filter(name -> isTag(shape, name)).toList();
    List<Class<?>> named =
        members.stream()
            .filter(member ->
                tags.stream().anyMatch(tag -> JavaNames.tags(value.get(tag), member, union)))
            .toList();
    List<Class<?>> best = new ArrayList<>();
    long least = Long.MAX_VALUE;
    for (Class<?> member : named.isEmpty() ? members : named) {
      RecordLayout layout = RecordLayout.of(member);
      List<String> filled =
          layout.components.keySet().stream()
              .map(name -> layout.propertyFor(name, value.propertyNames()))
              .filter(Objects::nonNull)
              .toList();
      long lost =
          value.propertyNames().stream()
              .filter(name -> !filled.contains(name) && !tags.contains(name))
              .count();
      long distance = lost * 1_000 + layout.components.size() - filled.size();
      if (distance < least) {
        best.clear();
        least = distance;
      }
      if (distance == least && !member.isEnum()) {
        best.add(member);
      }
    }
    return List.copyOf(best);
  }

  /**
   * The constant properties of the union's branch that a record stands for, such as "kind":
   * "circle". The record need not have components for them.
   */
  static Map<String, JsonNode> tagsOf(Class<?> record, Shape shape) {
    Class<?> union =
        Stream.of(record.getInterfaces()).filter(Class::isSealed).findFirst().orElse(null);
    if (union == null) {
      return Map.of();
    }
    List<Shape> branches = shape.branches().isEmpty() ? List.of(shape) : shape.branches();
    List<Shape> found =
        branches.stream()
            .filter(branch ->
                constants(branch).values().stream()
                    .anyMatch(tag -> JavaNames.tags(tag, record, union)))
            .toList();
    if (found.isEmpty()) {
      found =
          branches.stream()
              .filter(branch ->
                  RecordLayout.of(record).components.keySet().stream()
                      .allMatch(name -> JavaNames.match(name, branch.propertyNames()) != null))
              .toList();
    }
    return found.size() == 1 ? constants(found.get(0)) : Map.of();
  }

  private static Map<String, JsonNode> constants(Shape branch) {
    Map<String, JsonNode> constants = new LinkedHashMap<>();
    for (String name : branch.propertyNames()) {
      Set<JsonNode> values = branch.property(name).values();
      if (values.size() == 1) {
        constants.put(name, values.iterator().next());
      }
    }
    return constants;
  }

  private static boolean isTag(Shape union, String name) {
    return union.branches().stream().anyMatch(branch -> constants(branch).containsKey(name));
  }

  /**
   * Whether this member of a sealed type can hold a value that is not an object. That is an enum
   * for a string, a record for a tuple, or a record with one component of the value's kind.
   */
  private static boolean takes(Class<?> member, JsonNode value) {
    if (member.isEnum()) {
      return value.isString() && JavaNames.constant(member, value.asString()) != null;
    }
    Collection<RecordComponent> components = RecordLayout.of(member).components.values();
    if (components.size() != 1) {
      return value.isArray() && components.size() == value.size();
    }
    ResolvedType only = ResolvedType.of(components.iterator().next().getType());
    return value.isArray()
        ? only.isList()
        : Scalars.kindOf(only.raw()) == (value.isNumber() ? JsonType.NUMBER : JsonType.of(value));
  }
}
