package dev.schemarun.processor.internal;

import static dev.schemarun.processor.internal.RecordWriter.overriding;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.schemarun.procedures.JsonValue;
import dev.schemarun.procedures.ProcedureException;
import javax.lang.model.element.Modifier;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.StringNode;

/**
 * Writes enums and sealed interfaces, and the heads of the two methods that every generated type
 * has.
 */
final class ChoiceWriter {
  private ChoiceWriter() {}

  static TypeSpec.Builder write(Declaration.OfEnum declaration) {
    ClassName name = declaration.name();
    TypeSpec.Builder type =
        described(TypeSpec.enumBuilder(name), declaration)
            .addField(String.class, "text", Modifier.PRIVATE, Modifier.FINAL);
    declaration
        .constants()
        .forEach((constant, text) ->
            type.addEnumConstant(constant, TypeSpec.anonymousClassBuilder("$S", text).build()));
    return type.addMethod(
            MethodSpec.constructorBuilder()
                .addParameter(String.class, "text")
                .addStatement("this.text = text")
                .build())
        .addMethod(
            fromJson(name)
                .beginControlFlow("for ($T constant : values())", name)
                .beginControlFlow("if (constant.text.equals(json.stringValue(null)))")
                .addStatement("return constant")
                .endControlFlow()
                .endControlFlow()
                .addStatement("throw $L", refusal(""))
                .build())
        .addMethod(toJson().addStatement("return $T.valueOf(text)", StringNode.class).build())
        .addMethod(
            overriding("toString", String.class)
                .addJavadoc("The value as the schema spells it.\n")
                .addStatement("return text")
                .build());
  }

  static TypeSpec.Builder write(Declaration.OfUnion union) {
    MethodSpec.Builder read =
        fromJson(union.name())
            .addCode("return switch (json.path($S).asString(\"\")) {\n$>", union.tag());
    union
        .members()
        .forEach((tag, member) -> read.addCode("case $S -> $T.fromJson(json);\n", tag, member));
    read.addCode(
        "default -> throw $L;\n$<};\n", refusal(union.tag().startsWith("/") ? "" : union.tag()));
    return described(TypeSpec.interfaceBuilder(union.name()), union)
        .addModifiers(Modifier.SEALED)
        .addPermittedSubclasses(union.members().values())
        .addMethod(read.build());
  }

  static MethodSpec.Builder fromJson(ClassName type) {
    return MethodSpec.methodBuilder("fromJson")
        .addJavadoc("Reads valid JSON that has its defaults in.\n")
        .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
        .returns(type)
        .addParameter(JsonNode.class, "json");
  }

  static MethodSpec.Builder toJson() {
    return overriding("toJson", JsonNode.class);
  }

  private static TypeSpec.Builder described(TypeSpec.Builder type, Declaration declaration) {
    type.addSuperinterface(JsonValue.class);
    return declaration.description().isBlank()
        ? type
        : type.addJavadoc("$L\n", SourceFile.javadoc(declaration.description()));
  }

  private static CodeBlock refusal(String place) {
    return CodeBlock.of(
        "$T.invalid($S, $S)",
        ProcedureException.class,
        place,
        "is not one of the values that this procedure takes");
  }
}
