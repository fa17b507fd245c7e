package dev.schemarun.processor.internal;

import com.palantir.javapoet.ClassName;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.CompiledSchema;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.UnreadableException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import javax.tools.Diagnostic;

/** Generates the types for the annotations of one class that have a name: one type for each. */
final class NamedTypes {
  private final CompilerResources resources;
  private final Map<ClassName, Request> requests = new LinkedHashMap<>();
  private final Map<ClassName, CompiledSchema> schemas = new LinkedHashMap<>();

  NamedTypes(CompilerResources resources) {
    this.resources = resources;
  }

  void add(Request request) {
    String name = request.name();
    String resource = request.text("resource");
    try {
      if (!SourceVersion.isIdentifier(name) || SourceVersion.isKeyword(name)) {
        throw new BrokenSchemaException("it cannot be the name of a Java type");
      }
      ClassName type = ClassName.get(request.packageName(), name);
      if (requests.containsKey(type)) {
        throw new BrokenSchemaException("another annotation has the same name");
      }
      CompiledSchema schema = read(request);
      schema.verify();
      // These are not errors, because programs that have such mistakes have always compiled.
      Stream.concat(schema.mistakes().stream(), CompilerResources.slipsIn(schema))
          .forEach(mistake ->
              request.report(Diagnostic.Kind.WARNING, name + ": " + located(mistake, request)));
      requests.put(type, request);
      schemas.put(type, schema);
    } catch (BrokenSchemaException | UnreadableException e) {
      String subject = resource.isEmpty() ? name : name + " (" + resource + ")";
      String advice = BuildTool.withAdvice(e);
      request.fail(subject + ": " + (advice.startsWith("#") ? located(advice, request) : advice));
    }
  }

  void write() {
    requests.forEach((type, request) -> {
      try {
        request.write(NamedTypeMapper.fileOf(type, schemas));
      } catch (BrokenSchemaException e) {
        request.fail(type.simpleName() + ": " + e.getMessage());
      }
    });
  }

  /** Puts the file before a message that starts with a place such as #/properties/a. */
  private String located(String message, Request request) {
    String file = resources.nameOf(request);
    return resources.withLine(file + (file.contains("#") ? message.substring(1) : message));
  }

  private CompiledSchema read(Request request) {
    // Drop the name that a fragment such as #/$defs/Order gives, because the annotation names the
    // type.
    Schema schema = Schema.resource(resources, resources.nameOf(request)).named("");
    return fromClassPathRoot(request.text("json")).orElseGet(schema::compile);
  }

  /**
   * Tries to read JSON text with its references resolved from the root of the class path, as {@link
   * Schema#of(String)} does. Released programs depend on that.
   */
  private Optional<CompiledSchema> fromClassPathRoot(String json) {
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    Thread.currentThread().setContextClassLoader(resources);
    try {
      return json.isEmpty() ? Optional.empty() : Optional.of(Schema.of(json).compile());
    } catch (BrokenSchemaException notFromThere) {
      return Optional.empty();
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }
}
