package dev.schemarun.processor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.schemarun.procedures.TypedSchema;
import dev.schemarun.processor.internal.FromSchemaProcessor;
import dev.schemarun.schema.CompiledSchema;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import tools.jackson.databind.JsonNode;

/**
 * Sources compiled with the processor and -Xlint:all, as a strict build would.
 *
 * @param errors the errors, and javac's own warnings
 * @param warnings the processor's warnings
 */
record Compilation(Path folder, boolean succeeded, List<String> errors, List<String> warnings) {
  /**
   * The source is the rest of the file p/Tools.java, after its imports. Resources are looked for
   * under the folder.
   */
  static Compilation of(Path folder, String source) throws IOException {
    Path file = Files.createDirectories(folder.resolve("p")).resolve("Tools.java");
    Files.writeString(
        file,
        "package p; import dev.schemarun.procedures.*; import dev.schemarun.procedures.caller.*; import java.util.*;\n"
            + source);
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    JavaCompiler compiler = javax.tools.ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files =
        compiler.getStandardFileManager(diagnostics, Locale.ROOT, UTF_8)) {
      JavaCompiler.CompilationTask task =
          compiler.getTask(
              null,
              files,
              diagnostics,
              List.of(
                  "-Xlint:all,-path",
                  "-Xdoclint:all,-missing",
                  "-d",
                  folder.toString(),
                  "-cp",
                  System.getProperty("java.class.path")),
              null,
              files.getJavaFileObjects(file));
      task.setProcessors(List.of(new FromSchemaProcessor()));
      boolean succeeded = task.call();
      Map<Boolean, List<String>> byIsOurWarning =
          diagnostics.getDiagnostics().stream()
              .filter(each -> each.getKind() != Diagnostic.Kind.NOTE)
              .collect(
                  Collectors.partitioningBy(
                      each -> each.getCode().equals("compiler.warn.proc.messager"),
                      Collectors.mapping(Compilation::describe, Collectors.toList())));
      return new Compilation(
          folder, succeeded, byIsOurWarning.get(false), byIsOurWarning.get(true));
    }
  }

  private static String describe(Diagnostic<? extends JavaFileObject> diagnostic) {
    String place =
        diagnostic.getSource() == null
            ? ""
            : Path.of(diagnostic.getSource().toUri()).getFileName()
                + ":"
                + diagnostic.getLineNumber()
                + ": ";
    return place + diagnostic.getMessage(Locale.ROOT);
  }

  /** The simple names of the generated top-level types, in alphabetical order. */
  List<String> generated() throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve("p"))) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".java") && !name.equals("Tools.java"))
          .map(name -> name.replace(".java", ""))
          .sorted()
          .toList();
    }
  }

  /** The type T of the schema, which is written with single quotes. */
  static Compilation ofSchema(Path folder, String schema) throws IOException {
    Files.writeString(folder.resolve("t.json"), schema.replace('\'', '"'));
    return of(folder, "@FromSchema(name = \"T\", resource = \"/t.json\") class Tools {}");
  }

  Class<?> load(String name) throws IOException, ClassNotFoundException {
    assertEquals(List.of(), errors);
    assertTrue(succeeded);
    return new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())
        .loadClass("p." + name);
  }

  /**
   * Takes a valid value to Java and back, and fails unless it means the same. Returns the Java
   * value.
   */
  <T> Object roundTrip(String name, JsonNode sample)
      throws IOException, ReflectiveOperationException {
    @SuppressWarnings("unchecked")
    TypedSchema<T> type = (TypedSchema<T>) load(name).getField("TYPE").get(null);
    CompiledSchema.Checked checked = type.schema().compile().check(sample);
    assertEquals(List.of(), checked.problems());
    T value = type.fromJson(checked.value());
    JsonNode back = type.toJson(value);
    assertTrue(
        checked.value().equals(Compilation::compare, back),
        () -> checked.value() + " came back as " + back);
    return value;
  }

  private static int compare(JsonNode one, JsonNode other) {
    return one.isNumber() && other.isNumber()
        ? one.decimalValue().compareTo(other.decimalValue())
        : one.equals(other) ? 0 : 1;
  }
}
