package dev.schemarun.processor.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemarun.procedures.ProcedureProvider;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.annotation.processing.Filer;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.tools.Diagnostic;
import javax.tools.StandardLocation;

/** The file that names a jar's providers. */
final class ServiceFile {
  private static final String NAME = "META-INF/services/" + ProcedureProvider.class.getName();

  private ServiceFile() {}

  /** Whether ServiceLoader could make one. Any other provider is its author's to construct. */
  static boolean isProvider(TypeElement type, ProcessingEnvironment env) {
    return type.getKind() == ElementKind.CLASS
        && type.getModifiers().contains(Modifier.PUBLIC)
        && !type.getModifiers().contains(Modifier.ABSTRACT)
        && env.getTypeUtils()
            .isSubtype(
                type.asType(),
                env.getElementUtils().getTypeElement(ProcedureProvider.class.getName()).asType())
        && ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
            .anyMatch(
                constructor ->
                    constructor.getParameters().isEmpty()
                        && constructor.getModifiers().contains(Modifier.PUBLIC));
  }

  /**
   * Keeps the lines that are there already, by hand or from an earlier build, while their classes
   * exist.
   */
  static void write(List<TypeElement> providers, ProcessingEnvironment env) {
    Set<String> names = new LinkedHashSet<>(existing(env.getFiler()));
    names.removeIf(name -> env.getElementUtils().getTypeElement(name.replace('$', '.')) == null);
    providers.forEach(
        provider -> names.add(env.getElementUtils().getBinaryName(provider).toString()));
    try (OutputStream out =
        env.getFiler()
            .createResource(
                StandardLocation.CLASS_OUTPUT, "", NAME, providers.toArray(Element[]::new))
            .openOutputStream()) {
      out.write((String.join("\n", names) + "\n").getBytes(UTF_8));
    } catch (IOException e) {
      env.getMessager()
          .printMessage(
              Diagnostic.Kind.ERROR,
              "cannot write " + NAME + ": " + e.getMessage(),
              providers.get(0));
    }
  }

  private static List<String> existing(Filer filer) {
    try (InputStream in =
        filer.getResource(StandardLocation.CLASS_OUTPUT, "", NAME).openInputStream()) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .map(line -> line.replaceFirst("#.*", "").strip())
          .filter(line -> !line.isEmpty())
          .toList();
    } catch (IOException e) {
      return List.of();
    }
  }
}
