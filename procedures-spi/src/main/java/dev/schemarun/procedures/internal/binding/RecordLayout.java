package dev.schemarun.procedures.internal.binding;

import static java.util.Objects.requireNonNull;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** What reflection says of a class, asked once. */
final class RecordLayout {
  private static final ClassValue<RecordLayout> KNOWN =
      new ClassValue<>() {
        @Override
        protected RecordLayout computeValue(Class<?> type) {
          return new RecordLayout(type);
        }
      };

  /** Whether it is a record, enum or sealed type that none of Jackson's annotations is on. */
  final boolean isPlain;

  final boolean usesJackson;

  /** A record's components, by name and in order. */
  final Map<String, RecordComponent> components = new LinkedHashMap<>();

  private final Class<?> type;

  private RecordLayout(Class<?> type) {
    this.type = type;
    for (RecordComponent component :
        type.isRecord() ? type.getRecordComponents() : new RecordComponent[0]) {
      components.put(component.getName(), component);
    }
    this.usesJackson = !type.getName().startsWith("java.") && usesJackson(type);
    this.isPlain =
        (type.isRecord()
                || type.isEnum()
                || (type.isSealed() && !type.getName().startsWith("java.")))
            && !usesJackson;
  }

  static RecordLayout of(Class<?> type) {
    return KNOWN.get(type);
  }

  /**
   * The property, among those given, that fills the component; null if there is none. A property
   * that has the exact name of another component is never used for this one.
   */
  @Nullable String propertyFor(String component, Collection<String> properties) {
    String property = JavaNames.match(component, properties);
    return property == null || (!property.equals(component) && components.containsKey(property))
        ? null
        : property;
  }

  /**
   * Whether it is unclear which property fills the component, as with per_page and per-page for
   * perPage.
   */
  boolean isContested(String component, Collection<String> properties) {
    List<String> alike = JavaNames.alike(component, properties);
    alike.removeAll(components.keySet());
    return !properties.contains(component) && alike.size() > 1;
  }

  Object construct(@Nullable Object[] arguments) {
    Class<?>[] types = new Class<?>[components.size()];
    int i = 0;
    for (RecordComponent component : components.values()) {
      types[i++] = component.getType();
    }
    try {
      Constructor<?> constructor = type.getDeclaredConstructor(types);
      constructor.trySetAccessible();
      return constructor.newInstance(arguments);
    } catch (ReflectiveOperationException e) {
      throw failure(e);
    }
  }

  @Nullable Object get(Object record, String component) {
    Method accessor = requireNonNull(components.get(component)).getAccessor();
    try {
      accessor.trySetAccessible();
      return accessor.invoke(record);
    } catch (ReflectiveOperationException e) {
      throw failure(e);
    }
  }

  /** Calls a generated type's own fromJson. Null if the type has none. */
  @Nullable Object generatedFrom(JsonNode json) {
    try {
      return type.getMethod("fromJson", JsonNode.class).invoke(null, json);
    } catch (NoSuchMethodException e) {
      return null;
    } catch (ReflectiveOperationException e) {
      throw failure(e);
    }
  }

  private RuntimeException failure(ReflectiveOperationException e) {
    return e instanceof InvocationTargetException thrown
        ? Misfit.unchecked(requireNonNull(thrown.getCause()))
        : new IllegalStateException(
            type.getName() + " cannot be reached; its module must open its package", e);
  }

  private static boolean usesJackson(Class<?> type) {
    List<AnnotatedElement> elements = new ArrayList<>(List.of(type));
    Collections.addAll(elements, type.getDeclaredFields());
    Collections.addAll(elements, type.getDeclaredMethods());
    Collections.addAll(elements, type.getDeclaredConstructors());
    for (AnnotatedElement element : elements) {
      for (Annotation annotation : element.getDeclaredAnnotations()) {
        if (isJacksons(annotation.annotationType())) {
          return true;
        }
      }
    }
    for (Class<?> parent : type.getInterfaces()) {
      if (!parent.getName().startsWith("java.") && usesJackson(parent)) {
        return true;
      }
    }
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      for (Annotation[] ofParameter : constructor.getParameterAnnotations()) {
        for (Annotation annotation : ofParameter) {
          if (isJacksons(annotation.annotationType())) {
            return true;
          }
        }
      }
    }
    return type.getSuperclass() != null && of(type.getSuperclass()).usesJackson;
  }

  /** An author's own annotation may bundle Jackson's. */
  private static boolean isJacksons(Class<?> annotation) {
    boolean isBundle =
        Arrays.stream(annotation.getAnnotations())
            .anyMatch(
                meta -> meta.annotationType().getSimpleName().equals("JacksonAnnotationsInside"));
    return isBundle
        || annotation.getName().startsWith("com.fasterxml.jackson.")
        || annotation.getName().startsWith("tools.jackson.");
  }
}
