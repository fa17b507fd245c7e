package dev.schemarun.processor.internal;

import com.palantir.javapoet.ClassName;
import dev.schemarun.procedures.FromSchema;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.CompiledSchema;
import dev.schemarun.schema.UnreadableException;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;

/**
 * Writes a type for each {@link FromSchema}, and the service line of each provider that has one.
 */
@SupportedAnnotationTypes({
  "dev.schemarun.procedures.FromSchema",
  "dev.schemarun.procedures.FromSchema.Several"
})
public final class FromSchemaProcessor extends AbstractProcessor {
  private final List<TypeElement> providers = new ArrayList<>();

  /** An annotation whose schema has been read. */
  private record Request(
      Element element, AnnotationMirror mirror, ClassName name, CompiledSchema schema) {}

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  @SuppressWarnings("DoNotClaimAnnotations") // javac's -Xlint warns of one that nobody claims.
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    for (Element element :
        round.getElementsAnnotatedWithAny(annotations.toArray(TypeElement[]::new))) {
      List<Request> requests =
          mirrorsOn(element).stream().flatMap(mirror -> read(element, mirror).stream()).toList();
      Map<ClassName, CompiledSchema> siblings = new LinkedHashMap<>();
      requests.forEach(request -> siblings.putIfAbsent(request.name, request.schema));
      requests.forEach(request -> generate(request, siblings));
      if (element instanceof TypeElement type && ServiceFile.isProvider(type, processingEnv)) {
        providers.add(type);
      }
    }
    if (round.processingOver() && !providers.isEmpty()) {
      ServiceFile.write(providers, processingEnv);
    }
    return true;
  }

  private Optional<Request> read(Element element, AnnotationMirror mirror) {
    String name = text(mirror, "name");
    String resource = text(mirror, "resource");
    String json = text(mirror, "json");
    String packageName =
        processingEnv.getElementUtils().getPackageOf(element).getQualifiedName().toString();
    try {
      if (!SourceVersion.isIdentifier(name) || SourceVersion.isKeyword(name)) {
        throw new BrokenSchemaException("it cannot be the name of a Java type");
      }
      if (resource.isEmpty() == json.isEmpty()) {
        throw new BrokenSchemaException("give either a resource or json");
      }
      CompiledSchema schema =
          new CompilerResources(processingEnv.getFiler())
              .schema(packageName, resource, json)
              .compile();
      schema.verify();
      // Only notes: what --check calls a mistake may still be a valid schema.
      schema
          .mistakes()
          .forEach(
              mistake ->
                  processingEnv
                      .getMessager()
                      .printMessage(Diagnostic.Kind.NOTE, name + ": " + mistake, element, mirror));
      return Optional.of(new Request(element, mirror, ClassName.get(packageName, name), schema));
    } catch (BrokenSchemaException | UnreadableException e) {
      fail(
          element,
          mirror,
          name + (resource.isEmpty() ? "" : " (" + resource + ")") + ": " + e.getMessage());
      return Optional.empty();
    }
  }

  private void generate(Request request, Map<ClassName, CompiledSchema> siblings) {
    try {
      String source = SourceFile.of(request.name, request.schema, siblings);
      try (Writer out =
          processingEnv
              .getFiler()
              .createSourceFile(request.name.canonicalName(), request.element)
              .openWriter()) {
        out.write(source);
      }
    } catch (IOException | BrokenSchemaException e) {
      fail(request.element, request.mirror, request.name.simpleName() + ": " + e.getMessage());
    }
  }

  private void fail(Element element, AnnotationMirror mirror, String message) {
    AnnotationErrors.report(
        processingEnv, element, mirrorsOn(element).indexOf(mirror), mirror, message);
  }

  /** In the order of the source, repeated ones too. */
  private static List<AnnotationMirror> mirrorsOn(Element element) {
    List<AnnotationMirror> mirrors = new ArrayList<>();
    for (AnnotationMirror mirror : element.getAnnotationMirrors()) {
      String type = mirror.getAnnotationType().toString();
      if (type.equals(FromSchema.class.getCanonicalName())) {
        mirrors.add(mirror);
      } else if (type.equals(FromSchema.Several.class.getCanonicalName())
          && valueOf(mirror, "value") instanceof List<?> repeats) {
        repeats.forEach(
            repeat -> mirrors.add((AnnotationMirror) ((AnnotationValue) repeat).getValue()));
      }
    }
    return mirrors;
  }

  private static String text(AnnotationMirror mirror, String name) {
    return String.valueOf(valueOf(mirror, name));
  }

  private static Object valueOf(AnnotationMirror mirror, String name) {
    return mirror.getElementValues().entrySet().stream()
        .filter(entry -> entry.getKey().getSimpleName().contentEquals(name))
        .map(entry -> entry.getValue().getValue())
        .findFirst()
        .orElse("");
  }
}
