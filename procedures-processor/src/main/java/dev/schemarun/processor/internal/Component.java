package dev.schemarun.processor.internal;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.schemarun.procedures.JsonFields;
import dev.schemarun.procedures.Nullish;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One property of an object, or one item of a tuple.
 *
 * @param key the property's name, or the item's index
 * @param isCertain whether valid input always has it
 * @param isSecret whether toString must mask it
 * @param fallback the value that a builder gives it if nothing else does; a missing node if there
 *     is none
 * @param constant its only possible value, if it has one; it then needs no place in the record
 */
record Component(
    String key,
    String name,
    String description,
    Mapping mapping,
    boolean isCertain,
    boolean isSecret,
    JsonNode fallback,
    @Nullable CodeBlock constant) {
  TypeName type() {
    if (!isCertain) {
      return mapping.within(mapping.isNullable() ? Nullish.class : Optional.class);
    }
    TypeName whole = mapping.whole().type();
    return whole.isBoxedPrimitive() ? whole.unbox() : whole;
  }

  /** The call on a {@link JsonFields} that reads it. */
  CodeBlock read() {
    return isCertain
        ? CodeBlock.of(".required($S, $L)", key, mapping.whole().conversion())
        : CodeBlock.of(
            ".$L($S, $L)",
            mapping.isNullable() ? "nullish" : "optional",
            key,
            mapping.conversion());
  }

  /** The call on a {@link JsonFields} that writes it. */
  CodeBlock write() {
    return CodeBlock.of(
        ".$L($S, $L)",
        isCertain || mapping.isNullable() ? "put" : "putOptional",
        key,
        constant != null ? constant : name);
  }

  CodeBlock absent() {
    return mapping.isNullable()
        ? CodeBlock.of("$T.absent()", Nullish.class)
        : CodeBlock.of("$T.empty()", Optional.class);
  }
}
