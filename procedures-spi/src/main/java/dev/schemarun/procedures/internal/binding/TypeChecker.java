package dev.schemarun.procedures.internal.binding;

import dev.schemarun.procedures.JsonValue;
import dev.schemarun.schema.JsonType;
import dev.schemarun.schema.Shape;
import dev.schemarun.schema.internal.support.Nearest;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.NullNode;
import tools.jackson.databind.node.ObjectNode;

/** Compares a hand-written type with its schema, before any value meets it. */
public final class TypeChecker {
  private final Set<String> misspellings = new LinkedHashSet<>();
  private final Set<String> misreadEnums = new LinkedHashSet<>();
  private final Set<String> unbuildable = new LinkedHashSet<>();
  private final Set<String> mistakes = new LinkedHashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  /**
   * The pairs of type and shape that have been compared, so that a recursive type does not loop.
   */
  private final Set<List<Object>> seen;

  private TypeChecker(Set<List<Object>> seen) {
    this.seen = seen;
  }

  public static TypeChecker compare(Class<?> type, Shape shape) {
    TypeChecker checker = new TypeChecker(new HashSet<>());
    checker.check(ResolvedType.of(type), shape, type.getSimpleName());
    return checker;
  }

  /**
   * The mistakes that would lose or change a value in silence: a component that misspells its
   * property, and an enum that numbers would fill wrongly.
   */
  public List<String> misreadings() {
    List<String> all = new ArrayList<>(misspellings);
    all.addAll(misreadEnums);
    return all;
  }

  /** All the mistakes: the {@link #misreadings}, and each valid value that the type cannot hold. */
  public List<String> mistakes() {
    List<String> all = misreadings();
    all.addAll(unbuildable);
    all.addAll(mistakes);
    return all;
  }

  /** Components that no property fills. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  private void check(ResolvedType type, Shape shape, String place) {
    Class<?> raw = type.raw();
    if (type.isOptional()) {
      check(type.argument(0), shape, place);
    } else if (Scalars.kindOf(raw) != null) {
      expect(!shape.isOnly(JsonType.OBJECT) && !shape.isOnly(JsonType.ARRAY), type, place);
    } else if (type.isList()) {
      expect(
          shape.allows(JsonType.ARRAY) || raw == byte[].class || raw == char[].class, type, place);
      if (shape.isArray() && shape.tupleLength() == 0) {
        check(type.argument(0), shape.item(0), place);
      }
    } else if (type.isMap()) {
      expect(shape.allows(JsonType.OBJECT), type, place);
      if (shape.annotation("additionalProperties").isObject()) {
        check(type.argument(1), shape.property(""), place);
      }
    } else if (!JsonValue.class.isAssignableFrom(raw)
        && raw != Object.class
        && seen.add(List.of(raw, shape))) {
      named(type, shape, place);
    }
  }

  private void named(ResolvedType type, Shape shape, String place) {
    Class<?> raw = type.raw();
    RecordLayout layout = RecordLayout.of(raw);
    if (!layout.isPlain) {
      boolean isAbstract =
          Modifier.isAbstract(raw.getModifiers())
              && !JsonNode.class.isAssignableFrom(raw)
              && raw != Number.class
              && !layout.usesJackson
              && !raw.getName().startsWith("java.util.")
              && !raw.getName().startsWith("java.nio.");
      if (isAbstract) {
        mistakes.add(
            place + " cannot be bound: " + raw.getSimpleName() + " is abstract and not sealed");
      } else if (!raw.getName().startsWith("java.") && !JsonNode.class.isAssignableFrom(raw)) {
        boundByJackson(type, shape);
        if (!layout.usesJackson && shape.isObject()) {
          bean(raw, shape);
        }
      }
    } else if (raw.isEnum()) {
      constants(raw, shape);
    } else if (raw.isRecord()) {
      record(type, layout, shape);
    } else {
      union(raw, shape);
    }
  }

  private void constants(Class<?> type, Shape shape) {
    if (EnumPlaces.areMisread(shape)) {
      misreadEnums.add(type.getSimpleName() + " " + EnumPlaces.REFUSAL);
      return;
    }
    for (JsonNode value : shape.values()) {
      if (value.isString()
          ? JavaNames.constant(type, value.asString()) == null
          : value.isInt() && value.intValue() >= type.getEnumConstants().length) {
        mistakes.add(type.getSimpleName() + " has no constant for '" + value.asString() + "'");
      }
    }
  }

  /**
   * Checks a type that Jackson binds. Jackson has its own rules for names and conversions, so
   * inside such a type only two things are checked: that it can be built, and that numbers do not
   * pick the wrong enum constant.
   */
  private void boundByJackson(ResolvedType type, Shape shape) {
    JacksonView view = new JacksonView(type);
    if (!view.canBuild()) {
      unbuildable.add(
          type.raw().getSimpleName()
              + " cannot be built: it has no constructor that Jackson can use;"
              + " make it a record, or annotate its constructor with @JsonCreator");
    }
    TypeChecker inside = new TypeChecker(seen);
    if (view.readsByPlace()) {
      inside.constants(type.raw(), shape);
    }
    view.properties()
        .forEach((name, part) ->
            JavaNames.alike(name, shape.propertyNames())
                .forEach(property -> inside.check(part, shape.property(property), name)));
    misreadEnums.addAll(inside.misreadEnums);
    unbuildable.addAll(inside.unbuildable);
  }

  private void record(ResolvedType type, RecordLayout layout, Shape shape) {
    boolean isTuple = shape.isArray() && !shape.isObject();
    Set<String> untaken = new LinkedHashSet<>(shape.propertyNames());
    List<String> unfilled = new ArrayList<>();
    int index = 0;
    for (RecordComponent component : layout.components.values()) {
      String name = component.getName();
      String place = type.raw().getSimpleName() + "." + name;
      ResolvedType part = type.resolve(component.getGenericType());
      String property = layout.propertyFor(name, shape.propertyNames());
      if (isTuple) {
        check(
            part.isList() && index >= shape.tupleLength() ? part.argument(0) : part,
            shape.item(index++),
            place);
      } else if (property != null) {
        untaken.remove(property);
        check(part, shape.property(property), place);
      } else if (layout.isContested(name, shape.propertyNames())) {
        mistakes.add(
            place
                + " could be filled by "
                + String.join(" and by ", JavaNames.alike(name, shape.propertyNames())));
      } else if (shape.isObject()) {
        unfilled.add(name);
      }
    }
    report(type.raw(), unfilled, untaken, shape);
  }

  /** A bean's properties are taken to be its setters and public fields. */
  private void bean(Class<?> type, Shape shape) {
    Set<String> untaken = new LinkedHashSet<>(shape.propertyNames());
    List<String> unfilled = new ArrayList<>();
    Stream<String> setters =
        Stream.of(type.getMethods())
            .filter(m -> m.getParameterCount() == 1 && m.getName().matches("set\\p{Lu}.*"))
            .map(m -> Character.toLowerCase(m.getName().charAt(3)) + m.getName().substring(4));
    Stream<String> fields =
        Stream.of(type.getFields())
            .filter(field -> !Modifier.isStatic(field.getModifiers()))
            .map(Field::getName);
    for (String name : Stream.concat(setters, fields).sorted().distinct().toList()) {
      if (!untaken.removeAll(JavaNames.alike(name, shape.propertyNames()))) {
        unfilled.add(name);
      }
    }
    report(type, unfilled, untaken, shape);
  }

  private void report(Class<?> type, List<String> unfilled, Set<String> untaken, Shape shape) {
    for (String name : unfilled) {
      String complaint = "no property fills " + type.getSimpleName() + "." + name;
      Optional<String> meant = Nearest.misspelt(name, untaken);
      if (meant.isPresent()) {
        misspellings.add(complaint + ", and nothing takes the property '" + meant.get() + "'");
      } else if (!shape.isMap()) {
        warnings.add(complaint);
      }
    }
  }

  /**
   * Checks that one record of the sealed type stands for each branch, by trying a sample that has
   * all of the branch's properties.
   */
  private void union(Class<?> union, Shape shape) {
    for (Shape branch : shape.branches().isEmpty() ? List.of(shape) : shape.branches()) {
      if (branch.isObject()) {
        ObjectNode sample = JsonNodeFactory.instance.objectNode();
        for (String name : branch.propertyNames()) {
          Set<JsonNode> values = branch.property(name).values();
          sample.set(name, values.isEmpty() ? NullNode.getInstance() : values.iterator().next());
        }
        List<Class<?>> candidates = SealedTypes.candidates(union, sample, shape);
        if (candidates.size() == 1) {
          check(ResolvedType.of(candidates.get(0)), branch, union.getSimpleName());
        } else {
          mistakes.add(
              "no one record of "
                  + union.getSimpleName()
                  + " stands for the branch with "
                  + String.join(", ", branch.propertyNames()));
        }
      }
    }
  }

  private void expect(boolean fits, ResolvedType type, String place) {
    if (!fits) {
      mistakes.add(
          place + " has the type " + type.raw().getSimpleName() + ", which its schema never gives");
    }
  }
}
