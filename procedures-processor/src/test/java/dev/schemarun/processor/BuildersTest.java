package dev.schemarun.processor;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BuildersTest {
  private static final String SCHEMA =
      """
      required: [from, to, kind]
      properties:
        from: {type: string}
        to: {type: string}
        kind: {const: move}
        tries: {type: integer, default: 3}
        note: {type: [string, 'null']}
        at: {type: array, prefixItems: [{type: integer, title: x}, {type: integer, title: y}], minItems: 2, items: false}
      """;

  @TempDir Path folder;

  /** Compiles the Java expression beside the type T, and returns its value as text. */
  private String valueOf(String schema, String expression) throws Exception {
    Files.writeString(folder.resolve("t.yaml"), schema);
    Class<?> tools =
        Compilation.of(
                folder,
                "@FromSchema(name = \"T\", resource = \"/t.yaml\") public final class Tools { public static Object get() { return "
                    + expression
                    + "; } }")
            .load("Tools");
    try {
      return tools.getMethod("get").invoke(null).toString();
    } catch (InvocationTargetException e) {
      return e.getCause().toString();
    }
  }

  @Test
  void whatIsNotSetHasItsDefaultOrIsLeftOut() throws Exception {
    assertEquals(
        "{\"from\":\"a\",\"to\":\"b\",\"kind\":\"move\",\"tries\":3}",
        valueOf(SCHEMA, "T.builder().to(\"b\").from(\"a\").build().toJson()"));
  }

  @Test
  void nullsTuplesAndOtherPropertiesArriveWhole() throws Exception {
    assertEquals(
        "{\"from\":\"a\",\"to\":\"b\",\"kind\":\"move\",\"tries\":1,\"note\":null,\"at\":[1,2],\"z\":true}",
        valueOf(
            SCHEMA,
            """
            T.builder().from("a").to("b").tries(1).note(null).at(T.At.builder().y(2).x(1).build())
                .otherProperties(Map.of("z", tools.jackson.databind.node.BooleanNode.TRUE)).build().toJson()\
            """));
  }

  @Test
  void aMissingPartIsNamed() throws Exception {
    assertEquals(
        "java.lang.IllegalStateException: a value cannot be built: to is required",
        valueOf(SCHEMA, "T.builder().from(\"a\").build()"));
  }

  @Test
  void aPropertyCalledBuilderKeepsItsNames() throws Exception {
    assertEquals(
        "docker",
        valueOf(
            "{required: [builder], properties: {builder: {enum: [docker, podman]}, build: {type: string}}}",
            "T.builder_().builder(T.Builder.DOCKER).build(\"x\").build().builder()"));
  }
}
