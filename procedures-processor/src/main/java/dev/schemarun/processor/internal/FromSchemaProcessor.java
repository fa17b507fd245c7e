package dev.schemarun.processor.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.tools.StandardLocation;

/**
 * Writes the types that each {@link FromSchema} asks for, and the service files of what is {@link
 * Discoverable}.
 */
@SupportedAnnotationTypes({
  "dev.schemarun.procedures.FromSchema",
  "dev.schemarun.procedures.FromSchema.Several",
  "dev.schemarun.procedures.Discoverable"
})
public final class FromSchemaProcessor extends AbstractProcessor {
  private final List<TypeElement> annotatedTypes = new ArrayList<>();
  private final Map<String, StandardLocation> filesRead = new TreeMap<>();

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  @SuppressWarnings("DoNotClaimAnnotations") // javac's -Xlint warns of one that nobody claims.
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    Set<? extends Element> annotated =
        round.getElementsAnnotatedWithAny(annotations.toArray(TypeElement[]::new));
    generate(annotated);
    annotatedTypes.addAll(ElementFilter.typesIn(annotated));
    if (round.processingOver()) {
      ServiceFiles services = new ServiceFiles(processingEnv);
      annotatedTypes.forEach(services::add);
      services.write();
      BuildTool.watch(filesRead, processingEnv);
    }
    return true;
  }

  private void generate(Set<? extends Element> annotated) {
    CompilerResources resources = new CompilerResources(processingEnv.getFiler());
    Map<String, PackageTypes> packages = new LinkedHashMap<>();
    for (Element element : annotated) {
      NamedTypes namedTypes = new NamedTypes(resources);
      for (Request request : Request.allOn(element, processingEnv)) {
        if (request.name().isEmpty()) {
          packages
              .computeIfAbsent(request.packageName(), name -> new PackageTypes(name, resources))
              .add(request);
        } else {
          namedTypes.add(request);
        }
      }
      namedTypes.write();
    }
    packages.values().forEach(PackageTypes::write);
    filesRead.putAll(resources.found());
  }
}
