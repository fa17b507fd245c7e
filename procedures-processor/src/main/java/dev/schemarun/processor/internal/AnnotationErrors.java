package dev.schemarun.processor.internal;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import dev.schemarun.procedures.FromSchema;
import java.util.List;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.tools.Diagnostic;

/**
 * Reports an error at one annotation. The messager alone would put a repeated annotation's at its
 * class.
 */
final class AnnotationErrors {
  private AnnotationErrors() {}

  /** The index counts the element's {@link FromSchema} annotations. */
  static void report(
      ProcessingEnvironment env,
      Element element,
      int index,
      AnnotationMirror mirror,
      String message) {
    if (!reportInJavac(env, element, index, message)) {
      env.getMessager().printMessage(Diagnostic.Kind.ERROR, message, element, mirror);
    }
  }

  private static boolean reportInJavac(
      ProcessingEnvironment env, Element element, int index, String message) {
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
            Diagnostic.Kind.ERROR,
            message,
            ours.get(index),
            requireNonNull(path).getCompilationUnit());
      }
      return index < ours.size();
    } catch (IllegalArgumentException | NoClassDefFoundError notJavac) {
      return false;
    }
  }
}
