package dev.schemarun.processor.internal;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.schemarun.procedures.JsonFields;
import dev.schemarun.procedures.JsonValue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/** Writes an object or a tuple as a record. */
class RecordWriter {
  /**
   * A record gets "with" methods if it has this many optional components. With fewer, its
   * constructors are easy enough to use.
   */
  private static final int OPTIONALS_THAT_NEED_WITHERS = 3;

  final Declaration.OfRecord record;

  /** The components that hold a value of their own. */
  final List<Component> stored;

  RecordWriter(Declaration.OfRecord record) {
    this.record = record;
    this.stored =
        record.components().stream().filter(component -> component.constant() == null).toList();
  }

  TypeSpec.Builder write() {
    TypeSpec.Builder type =
        declare(TypeSpec.recordBuilder(record.name())).recordConstructor(canonicalConstructor());
    List<Component> described =
        storedAndRemainder().filter(component -> !component.description().isBlank()).toList();
    type.addJavadoc(described.isEmpty() ? "" : "\n");
    for (Component component : described) {
      String text = SourceFile.javadoc(component.description()).replace("\n", "\n    ");
      type.addJavadoc("@param $L $L\n", component.name(), text);
    }
    List<Component> certain = stored.stream().filter(Component::isCertain).toList();
    if (certain.size() < stored.size()) {
      type.addMethod(shortConstructor(certain, "Leaves out all that may be absent."));
    }
    if (!record.remainder().isEmpty()) {
      type.addMethod(shortConstructor(stored, "Has only what the schema names."));
    }
    type.addMethod(fromJson()).addMethod(toJson());
    if (hasSecrets()) {
      type.addMethod(maskingToString());
    }
    if (!record.isTuple() && stored.size() - certain.size() >= OPTIONALS_THAT_NEED_WITHERS) {
      stored.stream()
          .filter(component -> !component.isCertain())
          .forEach(component -> type.addMethod(wither(component)));
    }
    return type;
  }

  /** Adds what every kind of record has: its description, its interfaces and its constants. */
  final TypeSpec.Builder declare(TypeSpec.Builder type) {
    type.addJavadoc(
        "$L\n",
        record.description().isBlank()
            ? "A value that its schema allows."
            : SourceFile.javadoc(record.description()));
    type.addSuperinterfaces(
        record.unions().isEmpty() ? List.of(ClassName.get(JsonValue.class)) : record.unions());
    for (Component component : record.components()) {
      if (component.constant() != null) {
        type.addMethod(accessor(component).addStatement("return $L", component.constant()).build());
      }
    }
    return type;
  }

  final MethodSpec.Builder accessor(Component component) {
    MethodSpec.Builder method =
        MethodSpec.methodBuilder(component.name())
            .addModifiers(Modifier.PUBLIC)
            .returns(component.type());
    return component.description().isBlank()
        ? method
        : method.addJavadoc("$L\n", SourceFile.javadoc(component.description()));
  }

  final MethodSpec wither(Component component) {
    TypeName value = component.mapping().whole().type();
    String name = component.name();
    return MethodSpec.methodBuilder(
            "with" + Character.toUpperCase(name.charAt(0)) + name.substring(1))
        .addModifiers(Modifier.PUBLIC)
        .returns(record.name())
        .addParameter(value.isBoxedPrimitive() ? value.unbox() : value, name)
        .addStatement(
            "return fromJson($T.$L(toJson()).put($S, $L).$L())",
            JsonFields.class,
            opener(),
            component.key(),
            name,
            closer())
        .build();
  }

  final boolean hasSecrets() {
    return storedAndRemainder().anyMatch(Component::isSecret);
  }

  static MethodSpec.Builder overriding(String name, Class<?> returns) {
    return MethodSpec.methodBuilder(name)
        .addAnnotation(Override.class)
        .addModifiers(Modifier.PUBLIC)
        .returns(returns);
  }

  final String opener() {
    return record.isTuple() ? "ofTuple" : "of";
  }

  final String closer() {
    return record.isTuple() ? "toTuple" : "toObject";
  }

  final TypeName typeOfRemainder(Component remainder) {
    return (record.isTuple() ? remainder.mapping().inList() : remainder.mapping().inMap()).type();
  }

  /**
   * The call that reads the unlisted properties or items. "unread" holds the constants, which are
   * never read and must not count as unlisted.
   */
  final CodeBlock readRemainder(Component remainder, List<Component> unread) {
    CodeBlock conversion = remainder.mapping().whole().conversion();
    return record.isTuple()
        ? CodeBlock.of(".rest($L, $L)", record.components().size(), conversion)
        : CodeBlock.of(
            ".others($L)",
            Stream.concat(
                    Stream.of(conversion),
                    unread.stream().map(component -> CodeBlock.of("$S", component.key())))
                .collect(CodeBlock.joining(", ")));
  }

  private Stream<Component> storedAndRemainder() {
    return Stream.concat(stored.stream(), record.remainder().stream());
  }

  private MethodSpec canonicalConstructor() {
    MethodSpec.Builder constructor =
        MethodSpec.compactConstructorBuilder().addModifiers(Modifier.PUBLIC);
    stored.forEach(component -> addCopied(constructor, component.type(), component.name()));
    record
        .remainder()
        .forEach(remainder -> addCopied(constructor, typeOfRemainder(remainder), remainder.name()));
    MethodSpec compact = constructor.build();
    return compact.code().isEmpty()
        ? MethodSpec.constructorBuilder().addParameters(compact.parameters()).build()
        : compact;
  }

  private static void addCopied(MethodSpec.Builder constructor, TypeName type, String name) {
    constructor.addParameter(type, name);
    ClassName raw =
        type instanceof ParameterizedTypeName generic ? generic.rawType() : ClassName.OBJECT;
    if (raw.equals(ClassName.get(List.class))) {
      constructor.addStatement("$1L = $2T.copyOf($1L)", name, List.class);
    } else if (raw.equals(ClassName.get(Map.class))) {
      constructor.addStatement(
          "$1L = $2T.unmodifiableMap(new $3T<>($1L))",
          name,
          Collections.class,
          LinkedHashMap.class);
    }
  }

  private MethodSpec shortConstructor(List<Component> given, String description) {
    MethodSpec.Builder constructor =
        MethodSpec.constructorBuilder()
            .addModifiers(Modifier.PUBLIC)
            .addJavadoc(description + "\n");
    given.forEach(component -> constructor.addParameter(component.type(), component.name()));
    List<CodeBlock> arguments = new ArrayList<>();
    for (Component component : stored) {
      arguments.add(
          given.contains(component) ? CodeBlock.of("$L", component.name()) : component.absent());
    }
    if (!record.remainder().isEmpty()) {
      arguments.add(CodeBlock.of("$T.of()", record.isTuple() ? List.class : Map.class));
    }
    return constructor.addStatement("this($L)", CodeBlock.join(arguments, ",$W")).build();
  }

  private MethodSpec fromJson() {
    List<Component> constants =
        record.components().stream().filter(component -> component.constant() != null).toList();
    List<CodeBlock> reads =
        Stream.concat(
                stored.stream().map(Component::read),
                record.remainder().stream().map(remainder -> readRemainder(remainder, constants)))
            .map(read -> CodeBlock.of("\nfields$L", read))
            .toList();
    MethodSpec.Builder method = ChoiceWriter.fromJson(record.name());
    if (!reads.isEmpty()) {
      method.addStatement("$1T fields = $1T.$2L(json)", JsonFields.class, opener());
    }
    return method
        .addStatement("return new $T($L)", record.name(), CodeBlock.join(reads, ","))
        .build();
  }

  private MethodSpec toJson() {
    CodeBlock.Builder code = CodeBlock.builder().add("return $T.empty()", JsonFields.class);
    record.components().forEach(component -> code.add("\n$L", component.write()));
    for (Component remainder : record.remainder()) {
      if (record.isTuple()) {
        code.add("\n.putRest($L, $L)", record.components().size(), remainder.name());
      } else {
        code.add("\n.putOthers($L)", remainder.name());
      }
    }
    return ChoiceWriter.toJson().addStatement(code.add("\n.$L()", closer()).build()).build();
  }

  private MethodSpec maskingToString() {
    CodeBlock parts =
        storedAndRemainder()
            .map(part ->
                part.isSecret()
                    ? CodeBlock.of("$S", part.name() + "=***")
                    : CodeBlock.of("$S + $L", part.name() + "=", part.name()))
            .collect(CodeBlock.joining("\n+ \", \" + "));
    return overriding("toString", String.class)
        .addJavadoc("Shows no secret.\n")
        .addStatement("return $S\n+ $L + \"]\"", record.name().simpleName() + "[", parts)
        .build();
  }
}
