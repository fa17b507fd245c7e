package dev.schemarun.processor.internal;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import dev.schemarun.procedures.FromSchema;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.annotation.processing.FilerException;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.tools.Diagnostic;

/**
 * One {@link FromSchema} annotation: what it asks for, and the place of any message about it.
 *
 * @param index its place among the element's annotations of this type
 */
record Request(ProcessingEnvironment env, Element element, AnnotationMirror mirror, int index) {
  /** In the order of the source, repeated ones too. */
  static List<Request> allOn(Element element, ProcessingEnvironment env) {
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
    return IntStream.range(0, mirrors.size())
        .mapToObj(i -> new Request(env, element, mirrors.get(i), i))
        .toList();
  }

  String name() {
    return text("name");
  }

  /** The value of one of the annotation's members; empty if it is not given. */
  String text(String member) {
    return String.valueOf(valueOf(mirror, member));
  }

  String packageName() {
    return env.getElementUtils().getPackageOf(element).getQualifiedName().toString();
  }

  /** Writes a source file on this annotation's behalf. */
  void write(SourceFile file) {
    try (Writer out =
        env.getFiler().createSourceFile(file.name().canonicalName(), element).openWriter()) {
      out.write(file.text());
    } catch (FilerException e) {
      fail(
          "the package already has a type named "
              + file.name().simpleName()
              + "; rename one of the two");
    } catch (IOException e) {
      fail("cannot write " + file.name().simpleName() + ": " + e.getMessage());
    }
  }

  void fail(String message) {
    report(Diagnostic.Kind.ERROR, message);
  }

  void report(Diagnostic.Kind kind, String message) {
    String text = CompilerResources.readable(message);
    if (!reportInJavac(kind, text)) {
      env.getMessager().printMessage(kind, text, element, mirror);
    }
  }

  /**
   * Reports the message at this very annotation, if the compiler is javac. The standard Messager
   * would report a repeated annotation at its class.
   */
  private boolean reportInJavac(Diagnostic.Kind kind, String message) {
    try {
      Trees trees = Trees.instance(env);
      TreePath path = trees.getPath(element);
      List<? extends AnnotationTree> ours =
          path != null && path.getLeaf() instanceof ClassTree type
              ? type.getModifiers().getAnnotations().stream()
                  .filter(tree -> tree.getAnnotationType().toString().endsWith("FromSchema"))
                  .toList()
              : List.of();
      if (index < ours.size()) {
        trees.printMessage(
            kind, message, ours.get(index), requireNonNull(path).getCompilationUnit());
      }
      return index < ours.size();
    } catch (IllegalArgumentException | NoClassDefFoundError notJavac) {
      return false;
    }
  }

  private static Object valueOf(AnnotationMirror mirror, String name) {
    return mirror.getElementValues().entrySet().stream()
        .filter(entry -> entry.getKey().getSimpleName().contentEquals(name))
        .map(entry -> entry.getValue().getValue())
        .findFirst()
        .orElse("");
  }
}
