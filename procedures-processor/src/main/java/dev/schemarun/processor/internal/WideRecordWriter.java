package dev.schemarun.processor.internal;

import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.schemarun.procedures.JsonFields;
import java.util.List;
import javax.lang.model.element.Modifier;
import tools.jackson.databind.JsonNode;

/**
 * Writes an object with more properties than a record can have components: a class around its JSON,
 * with the same accessors.
 */
final class WideRecordWriter extends RecordWriter {
  /** A method's code is limited to 64 kB. */
  private static final int READS_IN_ONE_METHOD = 1_000;

  WideRecordWriter(Declaration.OfRecord record) {
    super(record);
  }

  @Override
  TypeSpec.Builder write() {
    TypeSpec.Builder type =
        declare(TypeSpec.classBuilder(record.name()))
            .addModifiers(Modifier.FINAL)
            .addField(JsonNode.class, "json", Modifier.PRIVATE, Modifier.FINAL)
            .addField(JsonFields.class, "fields", Modifier.PRIVATE, Modifier.FINAL);
    MethodSpec.Builder constructor =
        MethodSpec.constructorBuilder()
            .addModifiers(Modifier.PRIVATE)
            .addParameter(JsonNode.class, "json")
            .addStatement("this.json = json.deepCopy()")
            .addStatement("this.fields = $T.$L(this.json)", JsonFields.class, opener())
            .addComment(
                "Reading every field now makes a value that does not fit fail before the handler runs.");
    for (int start = 0; start < record.components().size(); start += READS_IN_ONE_METHOD) {
      MethodSpec.Builder reads =
          MethodSpec.methodBuilder("read_" + start).addModifiers(Modifier.PRIVATE);
      record.components().stream()
          .skip(start)
          .limit(READS_IN_ONE_METHOD)
          .forEach(component -> reads.addStatement("fields$L", component.read()));
      MethodSpec method = reads.build();
      type.addMethod(method);
      constructor.addStatement("$N()", method);
    }
    for (Component remainder : record.remainder()) {
      type.addField(typeOfRemainder(remainder), "remainder", Modifier.PRIVATE, Modifier.FINAL)
          .addMethod(
              accessor(remainder)
                  .returns(typeOfRemainder(remainder))
                  .addStatement("return remainder")
                  .build());
      constructor.addStatement("this.remainder = fields$L", readRemainder(remainder, List.of()));
    }
    type.addMethod(constructor.build())
        .addMethod(
            ChoiceWriter.fromJson(record.name())
                .addStatement("return new $T(json)", record.name())
                .build())
        .addMethod(ChoiceWriter.toJson().addStatement("return json.deepCopy()").build());
    for (Component component : stored) {
      type.addMethod(accessor(component).addStatement("return fields$L", component.read()).build())
          .addMethod(wither(component));
    }
    return type.addMethod(
            overriding("equals", boolean.class)
                .addParameter(Object.class, "other")
                .addStatement(
                    "return other instanceof $T that && json.equals(that.json)", record.name())
                .build())
        .addMethod(overriding("hashCode", int.class).addStatement("return json.hashCode()").build())
        .addMethod(
            overriding("toString", String.class)
                .addStatement(
                    hasSecrets() ? "return $S + \"[***]\"" : "return $S + json",
                    record.name().simpleName())
                .build());
  }
}
