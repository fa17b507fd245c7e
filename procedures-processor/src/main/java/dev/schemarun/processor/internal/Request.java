package dev.schemarun.processor.internal;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.SourcePositions;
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
import org.jspecify.annotations.Nullable;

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
      AnnotationTree annotation = annotationInJavac();
      if (annotation != null) {
        Trees.instance(env).printMessage(kind, message, annotation, unitInJavac());
      }
      return annotation != null;
    } catch (IllegalArgumentException | NoClassDefFoundError notJavac) {
      return false;
    }
  }

  /**
   * Names a line of the text in one of the annotation's members, as in "Tools.java:12" if the
   * compiler is javac.
   */
  String placeOfLine(String member, int line) {
    try {
      AnnotationTree annotation = annotationInJavac();
      for (Tree argument : annotation == null ? List.<Tree>of() : annotation.getArguments()) {
        if (argument instanceof AssignmentTree named
            && named.getVariable().toString().equals(member)) {
          CompilationUnitTree unit = unitInJavac();
          SourcePositions positions = Trees.instance(env).getSourcePositions();
          long first =
              unit.getLineMap()
                  .getLineNumber(positions.getStartPosition(unit, named.getExpression()));
          long last =
              unit.getLineMap()
                  .getLineNumber(positions.getEndPosition(unit, named.getExpression()));
          // A text block starts on the line after its quotes. Any other string is named by its
          // start.
          return unit.getSourceFile().getName().replaceAll(".*[/\\\\]", "")
              + ":"
              + (first + line <= last ? first + line : first);
        }
      }
    } catch (IllegalArgumentException | NoClassDefFoundError notJavac) {
      // Only the line within the text is known.
    }
    return "line " + line;
  }

  private @Nullable AnnotationTree annotationInJavac() {
    TreePath path = Trees.instance(env).getPath(element);
    List<? extends AnnotationTree> ours =
        path != null && path.getLeaf() instanceof ClassTree type
            ? type.getModifiers().getAnnotations().stream()
                .filter(tree -> tree.getAnnotationType().toString().endsWith("FromSchema"))
                .toList()
            : List.of();
    return index < ours.size() ? ours.get(index) : null;
  }

  private CompilationUnitTree unitInJavac() {
    return Trees.instance(env).getPath(element).getCompilationUnit();
  }

  private static Object valueOf(AnnotationMirror mirror, String name) {
    return mirror.getElementValues().entrySet().stream()
        .filter(entry -> entry.getKey().getSimpleName().contentEquals(name))
        .map(entry -> entry.getValue().getValue())
        .findFirst()
        .orElse("");
  }
}
