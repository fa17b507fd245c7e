package dev.schemarun.processor.internal;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.schemarun.procedures.JsonFields;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * Writes the builder of a record, whose setters have names where a constructor's arguments have
 * only places.
 */
final class BuilderWriter {
  private final Declaration.OfRecord record;
  private final ClassName name;

  /** The builder gets a name that none of the other types in its file has. */
  BuilderWriter(Declaration.OfRecord record, Set<String> typesInFile) {
    String simple = "Builder";
    while (typesInFile.contains(simple.toLowerCase(Locale.ROOT))) {
      simple += "_";
    }
    this.record = record;
    this.name = record.name().nestedClass(simple);
  }

  /**
   * Adds the builder, and the method that makes one, which gives way to a property of the same
   * name.
   */
  TypeSpec.Builder addTo(TypeSpec.Builder type) {
    boolean isTaken =
        record.components().stream().anyMatch(component -> component.name().equals("builder"));
    return type.addType(builder())
        .addMethod(
            MethodSpec.methodBuilder(isTaken ? "builder_" : "builder")
                .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
                .addJavadoc("Starts a value that has the schema's defaults.\n")
                .returns(name)
                .addStatement("return new $T()", name)
                .build());
  }

  private TypeSpec builder() {
    TypeSpec.Builder builder =
        TypeSpec.classBuilder(name)
            .addModifiers(Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
            .addJavadoc("Collects the parts of a value. Not safe for several threads.\n")
            .addField(
                FieldSpec.builder(JsonFields.class, "fields", Modifier.PRIVATE, Modifier.FINAL)
                    .initializer("$T.empty()", JsonFields.class)
                    .build())
            .addMethod(MethodSpec.constructorBuilder().addModifiers(Modifier.PRIVATE).build());
    ObjectNode defaults = JsonNodeFactory.instance.objectNode();
    for (Component component : record.components()) {
      if (!component.fallback().isMissingNode()) {
        defaults.set(component.key(), component.fallback());
      }
      if (component.constant() == null) {
        builder.addMethod(setter(component));
      }
    }
    record.remainder().forEach(remainder -> builder.addMethod(setterOfRemainder(remainder)));
    return builder
        .addMethod(
            MethodSpec.methodBuilder("build")
                .addModifiers(Modifier.PUBLIC)
                .addJavadoc(
                    "Makes the value. Throws {@code IllegalStateException} if a required part has not been set.\n")
                .returns(record.name())
                .addStatement(
                    "return fields.build($L, $L, $T::fromJson)",
                    record.isTuple(),
                    SourceFile.literal(defaults),
                    record.name())
                .build())
        .build();
  }

  private MethodSpec setter(Component component) {
    TypeName type = component.mapping().type();
    return component.mapping().isNullable()
        ? setter(
            component,
            type.annotated(AnnotationSpec.builder(Nullable.class).build()),
            CodeBlock.of("put($S, $T.ofNullable(value))", component.key(), Optional.class))
        : setter(
            component,
            type.isBoxedPrimitive() ? type.unbox() : type,
            CodeBlock.of("put($S, value)", component.key()));
  }

  private MethodSpec setterOfRemainder(Component remainder) {
    return record.isTuple()
        ? setter(
            remainder,
            remainder.mapping().inList().type(),
            CodeBlock.of("putRest($L, value)", record.components().size()))
        : setter(remainder, remainder.mapping().inMap().type(), CodeBlock.of("putOthers(value)"));
  }

  private MethodSpec setter(Component component, TypeName type, CodeBlock write) {
    return MethodSpec.methodBuilder(component.name())
        .addModifiers(Modifier.PUBLIC)
        .returns(name)
        .addParameter(type, "value")
        .addStatement("fields.$L", write)
        .addStatement("return this")
        .build();
  }
}
