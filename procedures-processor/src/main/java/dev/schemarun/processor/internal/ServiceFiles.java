package dev.schemarun.processor.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.schemarun.procedures.Discoverable;
import dev.schemarun.procedures.ProcedureProvider;
import dev.schemarun.procedures.http.Authenticator;
import dev.schemarun.procedures.http.HttpHooks;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.tools.Diagnostic;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/** Writes the files in which ServiceLoader finds a jar's providers, authenticators and hooks. */
final class ServiceFiles {
  private static final List<Class<?>> SERVICES =
      List.of(ProcedureProvider.class, Authenticator.class, HttpHooks.class);

  private final ProcessingEnvironment env;
  private final Map<Class<?>, List<TypeElement>> classes = new LinkedHashMap<>();

  ServiceFiles(ProcessingEnvironment env) {
    this.env = env;
  }

  /**
   * Adds a class to its service files. A class with only {@link FromSchema} that ServiceLoader
   * could not construct is skipped without an error, because its author may construct it by hand.
   */
  void add(TypeElement type) {
    boolean isAskedFor = type.getAnnotation(Discoverable.class) != null;
    List<Class<?>> services =
        SERVICES.stream()
            .filter(service ->
                (isAskedFor || service == ProcedureProvider.class) && implement(type, service))
            .toList();
    if (isAskedFor && services.isEmpty()) {
      report(
          Diagnostic.Kind.ERROR,
          "a @Discoverable class must implement ProcedureProvider, Authenticator or HttpHooks",
          type);
    } else if (canBeMade(type)) {
      services.forEach(
          service -> classes.computeIfAbsent(service, _ -> new ArrayList<>()).add(type));
    } else if (isAskedFor) {
      report(
          Diagnostic.Kind.ERROR,
          "a @Discoverable class must be public, and have a public constructor without parameters",
          type);
    }
  }

  void write() {
    classes.forEach((service, types) -> write("META-INF/services/" + service.getName(), types));
  }

  /**
   * Keeps the lines that are there already, by hand or from an earlier build, while their classes
   * exist.
   */
  private void write(String file, List<TypeElement> types) {
    Set<String> names = new LinkedHashSet<>(linesOf(file, StandardLocation.CLASS_OUTPUT));
    names.removeIf(name -> typeNamed(name) == null);
    boolean isAlsoByHand =
        !linesOf(file, StandardLocation.SOURCE_PATH).stream().allMatch(this::isOfAnotherJar)
            || !names.stream().allMatch(this::isAnnotated);
    if (isAlsoByHand) {
      report(
          Diagnostic.Kind.WARNING,
          file
              + " is written both by hand and by the compiler, and a build may keep only one of the two;"
              + " delete your file, put @Discoverable on the classes that it names, and clean the build",
          types.get(0));
    }
    types.forEach(type -> names.add(env.getElementUtils().getBinaryName(type).toString()));
    try (OutputStream out =
        env.getFiler()
            .createResource(StandardLocation.CLASS_OUTPUT, "", file, types.toArray(Element[]::new))
            .openOutputStream()) {
      out.write((String.join("\n", names) + "\n").getBytes(UTF_8));
    } catch (IOException e) {
      report(Diagnostic.Kind.ERROR, "cannot write " + file + ": " + e.getMessage(), types.get(0));
    }
  }

  /** The source path may hold the jars of other projects, which have service files of their own. */
  private boolean isOfAnotherJar(String name) {
    try {
      env.getFiler()
          .getResource(StandardLocation.SOURCE_PATH, "", name.replace('.', '/') + ".class");
      return true;
    } catch (IOException | IllegalArgumentException e) {
      return false;
    }
  }

  private boolean isAnnotated(String name) {
    TypeElement type = requireNonNull(typeNamed(name));
    return type.getAnnotation(Discoverable.class) != null || !Request.allOn(type, env).isEmpty();
  }

  private @Nullable TypeElement typeNamed(String binaryName) {
    return env.getElementUtils().getTypeElement(binaryName.replace('$', '.'));
  }

  private boolean implement(TypeElement type, Class<?> service) {
    return env.getTypeUtils()
        .isSubtype(type.asType(), requireNonNull(typeNamed(service.getName())).asType());
  }

  private static boolean canBeMade(TypeElement type) {
    return type.getKind().isClass()
        && type.getModifiers().contains(Modifier.PUBLIC)
        && !type.getModifiers().contains(Modifier.ABSTRACT)
        && (!type.getNestingKind().isNested() || type.getModifiers().contains(Modifier.STATIC))
        && ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
            .anyMatch(constructor ->
                constructor.getParameters().isEmpty()
                    && constructor.getModifiers().contains(Modifier.PUBLIC));
  }

  private List<String> linesOf(String file, StandardLocation location) {
    try (InputStream in = env.getFiler().getResource(location, "", file).openInputStream()) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .map(line -> line.replaceFirst("#.*", "").strip())
          .filter(line -> !line.isEmpty())
          .toList();
    } catch (IOException | IllegalArgumentException e) {
      return List.of();
    }
  }

  private void report(Diagnostic.Kind kind, String message, Element element) {
    env.getMessager().printMessage(kind, message, element);
  }
}
