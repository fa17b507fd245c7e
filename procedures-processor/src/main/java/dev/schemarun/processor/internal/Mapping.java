package dev.schemarun.processor.internal;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import dev.schemarun.procedures.Conversion;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/**
 * The Java type for one value of a schema, and the expression for its {@link Conversion}.
 *
 * @param isNullable whether null is allowed as well, which neither the type nor the expression
 *     covers
 */
record Mapping(TypeName type, CodeBlock conversion, boolean isNullable) {
  static final Mapping JSON = of(JsonNode.class);

  static Mapping of(Class<?> type) {
    return new Mapping(
        TypeName.get(type), CodeBlock.of("$T.of($T.class)", Conversion.class, type), false);
  }

  static Mapping ofGenerated(ClassName name) {
    return new Mapping(name, CodeBlock.of("$T::fromJson", name), false);
  }

  Mapping orNull(boolean allowsNull) {
    return new Mapping(type, conversion, allowsNull && !equals(JSON));
  }

  Mapping inList() {
    Mapping item = whole();
    return new Mapping(
        item.within(List.class),
        CodeBlock.of("$T.listOf($L)", Conversion.class, item.conversion),
        false);
  }

  Mapping inMap() {
    Mapping value = whole();
    return new Mapping(
        ParameterizedTypeName.get(
            ClassName.get(Map.class), ClassName.get(String.class), value.type),
        CodeBlock.of("$T.mapOf($L)", Conversion.class, value.conversion),
        false);
  }

  /** The mapping that covers null too, as the empty optional. */
  Mapping whole() {
    return isNullable
        ? new Mapping(
            within(Optional.class),
            CodeBlock.of("$T.nullable($L)", Conversion.class, conversion),
            false)
        : this;
  }

  TypeName within(Class<?> container) {
    return ParameterizedTypeName.get(ClassName.get(container), type);
  }
}
