package dev.schemarun.processor.internal;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.schemarun.procedures.TypedSchema;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.internal.support.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import tools.jackson.databind.JsonNode;

/**
 * The source of one generated type, with the types nested in it.
 *
 * @param constant what its {@code TYPE} holds, if it has one
 */
record SourceFile(ClassName name, List<Declaration> declarations, Optional<TypeConstant> constant) {
  /** A string constant holds 65,535 bytes, and a character takes up to three. */
  private static final int LONGEST_LITERAL = 20_000;

  /** A schema with its Java type, and its name in documents if that is not empty. */
  record TypeConstant(Mapping mapping, JsonNode schema, String name) {
    private FieldSpec field() {
      Mapping whole = mapping.whole();
      return FieldSpec.builder(
              whole.within(TypedSchema.class),
              "TYPE",
              Modifier.PUBLIC,
              Modifier.STATIC,
              Modifier.FINAL)
          .addJavadoc("The schema, with the conversion each way.\n")
          .initializer(
              "$T.of(\n$>$>$T.of($L)$L,\n$L$<$<)",
              TypedSchema.class,
              Schema.class,
              literal(schema),
              name.isEmpty() ? "" : CodeBlock.of(".named($S)", name),
              whole.conversion())
          .build();
    }
  }

  /** All in ASCII, so that the compiler's encoding does not matter. */
  String text() {
    TypeSpec.Builder root =
        declarations.stream()
            .filter(declaration -> declaration.name().equals(name))
            .findFirst()
            .map(this::write)
            .orElseGet(() -> holder(name))
            .addModifiers(Modifier.PUBLIC);
    constant.ifPresent(type -> root.addField(type.field()));
    for (Declaration nested : declarations) {
      if (!nested.name().equals(name)) {
        root.addType(write(nested).addModifiers(Modifier.PUBLIC, Modifier.STATIC).build());
      }
    }
    // Even java.lang is imported, since a definition of the package may be called String or
    // Override.
    String source =
        JavaFile.builder(name.packageName(), root.build())
            .addFileComment("Generated from a JSON Schema. Change the schema, not this file.")
            .build()
            .toString();
    return source
        .chars()
        .mapToObj(c -> c < 0x7f ? Character.toString(c) : String.format(Locale.ROOT, "\\u%04x", c))
        .collect(joining());
  }

  /** A schema's text as Javadoc, where it can be neither a tag, markup nor the comment's end. */
  static String javadoc(String text) {
    String safe =
        text.strip()
            .replace("&", "&amp;")
            .replace("<", "&lt;")
            .replace(">", "&gt;")
            .replace("@", "&#64;")
            .replace("\\", "&#92;")
            .replace("*/", "*&#47;")
            .replaceAll("[\\s\\p{Cc}]+", " ");
    return safe.replaceAll("(\\S.{0,88})(?: |$)", "$1\n").strip();
  }

  private TypeSpec.Builder write(Declaration declaration) {
    Set<String> types =
        Stream.concat(Stream.of(name), declarations.stream().map(Declaration::name))
            .map(type -> type.simpleName().toLowerCase(Locale.ROOT))
            .collect(toSet());
    return declaration instanceof Declaration.OfRecord record
        ? new BuilderWriter(record, types).addTo(record.write())
        : declaration.write();
  }

  /** A schema whose values are no record, enum or union gets a class that only holds TYPE. */
  private static TypeSpec.Builder holder(ClassName name) {
    return TypeSpec.classBuilder(name)
        .addModifiers(Modifier.FINAL)
        .addJavadoc("The schema and conversion of a value that needs no type of its own.\n")
        .addMethod(MethodSpec.constructorBuilder().addModifiers(Modifier.PRIVATE).build());
  }

  static CodeBlock literal(JsonNode schema) {
    String compact = Json.compact(schema);
    String indented = Json.indented(schema);
    if (indented.length() <= LONGEST_LITERAL) {
      return CodeBlock.of("\"\"\"\n$L\"\"\"", indented.replace("\\", "\\\\"));
    }
    List<CodeBlock> parts = new ArrayList<>();
    for (int start = 0; start < compact.length(); start += LONGEST_LITERAL) {
      parts.add(
          CodeBlock.of(
              "$S", compact.substring(start, Math.min(compact.length(), start + LONGEST_LITERAL))));
    }
    return CodeBlock.of("$T.join(\"\",\n$L)", String.class, CodeBlock.join(parts, ",\n"));
  }
}
