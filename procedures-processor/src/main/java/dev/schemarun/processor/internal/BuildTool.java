package dev.schemarun.processor.internal;

import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.annotation.processing.ProcessingEnvironment;
import javax.tools.Diagnostic;
import javax.tools.StandardLocation;

/**
 * Keeps a build from going stale. Maven and Gradle decide whether to compile by the sources and
 * classes alone, and do not know that generated types also depend on schema files.
 */
final class BuildTool {
  private static final String GRADLE_ADVICE =
      "add this line to build.gradle: compileJava.options.sourcepath ="
          + " files('src/main/resources', configurations.runtimeClasspath)";

  private BuildTool() {}

  /** The error's message, with the usual cure if Gradle has not shown the compiler a resource. */
  static String withAdvice(RuntimeException error) {
    String message = String.valueOf(error.getMessage());
    return isGradle() && message.contains("no such resource")
        ? message + "; if it exists, " + GRADLE_ADVICE
        : message;
  }

  /** Sees to it that the next build notices an edit of the files that were read, or else warns. */
  static void watch(Map<String, StandardLocation> read, ProcessingEnvironment env) {
    if (isGradle()) {
      for (String file : read.keySet()) {
        if (read.get(file) == StandardLocation.CLASS_PATH) {
          warn(env, "Gradle will not compile again when " + file + " changes; " + GRADLE_ADVICE);
        }
      }
    } else if (!makeMavenCompileAgain(env)
        && isCalledBy("org.apache.maven.plugin.compiler.")
        && !read.isEmpty()) {
      warn(
          env,
          "Maven will not compile again when "
              + String.join(" or ", read.keySet())
              + " changes; leave the compiler plug-in's useIncrementalCompilation on, or run mvn clean after each edit");
    }
  }

  /**
   * Makes Maven run this processor in the next build too. Its compiler plug-in keeps a list of the
   * sources that it compiled, and compiles again if the list differs from the sources, so this adds
   * a line to it. That also restores a service file that the resources plug-in has overwritten.
   */
  private static boolean makeMavenCompileAgain(ProcessingEnvironment env) {
    try {
      URI output = env.getFiler().getResource(StandardLocation.CLASS_OUTPUT, "", "any").toUri();
      Path classes = Path.of(output).resolveSibling("").toAbsolutePath();
      String goal = classes.endsWith("test-classes") ? "testCompile" : "compile";
      try (Stream<Path> folders =
          Files.list(classes.resolveSibling("maven-status/maven-compiler-plugin/" + goal))) {
        List<Path> executions = folders.toList();
        for (Path execution : executions) {
          Files.writeString(
              execution.resolve("inputFiles.lst"),
              "\nthe-schemas-of-generated-types\n",
              StandardOpenOption.CREATE,
              StandardOpenOption.APPEND);
        }
        return !executions.isEmpty();
      }
    } catch (IOException | IllegalArgumentException | FileSystemNotFoundException notMaven) {
      return false;
    }
  }

  private static boolean isGradle() {
    return isCalledBy("org.gradle.api.internal.tasks.compile.");
  }

  private static boolean isCalledBy(String prefix) {
    return StackWalker.getInstance()
        .walk(frames -> frames.anyMatch(frame -> frame.getClassName().startsWith(prefix)));
  }

  private static void warn(ProcessingEnvironment env, String message) {
    env.getMessager().printMessage(Diagnostic.Kind.WARNING, message);
  }
}
