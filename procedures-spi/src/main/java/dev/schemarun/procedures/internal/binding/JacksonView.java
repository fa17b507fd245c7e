package dev.schemarun.procedures.internal.binding;

import java.lang.reflect.AnnotatedElement;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.deser.jdk.EnumDeserializer;
import tools.jackson.databind.type.ResolvedRecursiveType;

/** What Jackson would make of a type, asked without making a value of it. */
final class JacksonView {
  private final @Nullable ValueDeserializer<?> reader;

  JacksonView(ResolvedType type) {
    this.reader = readerOf(type);
  }

  /**
   * False for a class without a constructor that Jackson can call, or with clashing annotations.
   */
  boolean canBuild() {
    if (reader instanceof BeanDeserializerBase bean) {
      ValueInstantiator maker = bean.getValueInstantiator();
      return maker.canInstantiate()
          || maker.canCreateFromBigDecimal()
          || maker.canCreateFromBigInteger();
    }
    return reader != null;
  }

  /**
   * Whether it is an enum that has no numbers of its own, so that a number picks a constant by
   * place.
   */
  boolean readsByPlace() {
    return reader instanceof EnumDeserializer
        && Stream.of(
                reader.handledType().getDeclaredMethods(), reader.handledType().getDeclaredFields())
            .<AnnotatedElement>flatMap(Stream::of)
            .noneMatch(member ->
                member.isAnnotationPresent(com.fasterxml.jackson.annotation.JsonValue.class));
  }

  /**
   * The types of a bean's properties, by name. A property that has its own deserializer is left
   * out.
   */
  Map<String, ResolvedType> properties() {
    Map<String, ResolvedType> types = new LinkedHashMap<>();
    if (reader instanceof BeanDeserializerBase bean) {
      bean.properties()
          .forEachRemaining(property -> {
            if (property.getAnnotation(JsonDeserialize.class) == null) {
              types.put(property.getName(), resolved(property.getType()));
            }
          });
    }
    return types;
  }

  private static @Nullable ValueDeserializer<?> readerOf(ResolvedType type) {
    try {
      return ExactMapper.INSTANCE
          ._deserializationContext()
          .findRootValueDeserializer(ExactMapper.INSTANCE.constructType(type.reflected()));
    } catch (JacksonException e) {
      return null;
    }
  }

  private static ResolvedType resolved(JavaType type) {
    return new ResolvedType(
        type.getRawClass(),
        (type.isArrayType()
                ? List.of(type.getContentType())
                : type.getBindings().getTypeParameters())
            .stream()
                .filter(argument -> !(argument instanceof ResolvedRecursiveType))
                .map(JacksonView::resolved)
                .toList());
  }
}
