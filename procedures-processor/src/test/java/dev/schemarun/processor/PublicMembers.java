package dev.schemarun.processor;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Lists what a program can name in a generated type, much as javap would, without packages. */
final class PublicMembers {
  /** What Java gives every record or enum. */
  private static final Set<String> IMPLIED =
      Set.of("equals", "hashCode", "toString", "values", "valueOf");

  private PublicMembers() {}

  static String of(Class<?> type) {
    List<String> components =
        type.isRecord()
            ? Stream.of(type.getRecordComponents()).map(RecordComponent::getName).toList()
            : List.of();
    Stream<String> fields =
        Stream.of(type.getFields())
            .filter(field -> !field.isEnumConstant() && field.getDeclaringClass() == type)
            .map(field -> nameOf(field.getGenericType()) + " " + field.getName());
    Stream<String> constructors =
        Stream.of(type.getConstructors())
            .filter(constructor -> constructor.getParameterCount() != components.size())
            .map(constructor -> "new" + parametersOf(constructor));
    Stream<String> methods =
        Stream.of(type.getDeclaredMethods())
            .filter(method -> Modifier.isPublic(method.getModifiers()))
            .filter(method ->
                !IMPLIED.contains(method.getName()) && !components.contains(method.getName()))
            .map(method ->
                (Modifier.isStatic(method.getModifiers()) ? "static " : "")
                    + nameOf(method.getGenericReturnType())
                    + " "
                    + method.getName()
                    + parametersOf(method));
    return headOf(type)
        + Stream.of(fields, constructors, methods)
            .flatMap(Stream::sorted)
            .map(line -> "\n  " + line)
            .collect(joining())
        + Stream.of(type.getDeclaredClasses())
            .sorted(Comparator.comparing(Class::getName))
            .map(nested -> "\n" + of(nested))
            .collect(joining());
  }

  private static String headOf(Class<?> type) {
    String name = (Modifier.isPublic(type.getModifiers()) ? "" : "hidden ") + nameOf(type);
    String parents =
        Stream.of(type.getInterfaces()).map(parent -> " : " + nameOf(parent)).collect(joining());
    if (type.isRecord()) {
      return Stream.of(type.getRecordComponents())
          .map(component -> nameOf(component.getGenericType()) + " " + component.getName())
          .collect(joining(", ", "record " + name + "(", ")" + parents));
    }
    if (type.isEnum()) {
      return Stream.of(type.getEnumConstants())
          .map(constant -> ((Enum<?>) constant).name() + "=" + constant)
          .collect(joining(", ", "enum " + name + " {", "}" + parents));
    }
    return (type.isSealed() ? "sealed interface " : "class ") + name + parents;
  }

  private static String parametersOf(Executable member) {
    return Stream.of(member.getGenericParameterTypes())
        .map(PublicMembers::nameOf)
        .collect(joining(", ", "(", ")"));
  }

  private static String nameOf(java.lang.reflect.Type type) {
    return type.getTypeName().replaceAll("\\b([a-z0-9]+\\.)+", "").replace('$', '.');
  }
}
