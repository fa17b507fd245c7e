package dev.schemarun.procedures.host;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.schemarun.procedures.ProcedureProvider;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/** Builds a real jar from sources in the unnamed package. */
final class PluginJar {
  private static final String IMPORTS =
      "import dev.schemarun.procedures.*; import dev.schemarun.procedures.http.*;"
          + " import java.util.*; import java.util.stream.*;\n";

  private final Path jar;
  private final Path classes;
  private final List<String> javac = new ArrayList<>();

  PluginJar(Path jar) throws IOException {
    this.jar = jar;
    this.classes = Files.createDirectories(jar.resolveSibling(jar.getFileName() + ".classes"));
  }

  /** Adds a provider with one query of its own name, which returns the expression. */
  PluginJar answering(String name, String expression) throws IOException {
    return service(ProcedureProvider.class, name)
        .source(
            name,
            """
            public class %s implements ProcedureProvider {
              public Router procedures() {
                return Router.of(Procedure.query("%1$s").handle((input, context) -> %s));
              }
            }
            """
                .formatted(name, expression));
  }

  PluginJar service(Class<?> type, String provider) throws IOException {
    return file("META-INF/services/" + type.getName(), provider);
  }

  PluginJar source(String name, String code) throws IOException {
    javac.add(classes.resolve(name + ".java").toString());
    return file(name + ".java", (code.startsWith("package") ? "" : IMPORTS) + code);
  }

  PluginJar file(String name, String line) throws IOException {
    Files.createDirectories(classes.resolve(name).getParent());
    Files.writeString(
        classes.resolve(name), line + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    return this;
  }

  /** The folder that the jar is made from, which is a plug-in too. */
  Path classes() {
    return classes;
  }

  Path build(Path... libraries) {
    if (!javac.isEmpty()) {
      StringJoiner path =
          new StringJoiner(File.pathSeparator).add(System.getProperty("java.class.path"));
      Stream.of(libraries).forEach(library -> path.add(library.toString()));
      javac.addAll(List.of("-proc:none", "-cp", path.toString(), "-d", classes.toString()));
      run("javac", javac.toArray(String[]::new));
    }
    Path manifest = classes.resolve("manifest");
    if (Files.exists(manifest)) {
      run("jar", "cfm", jar.toString(), manifest.toString(), "-C", classes.toString(), ".");
    } else {
      run("jar", "cf", jar.toString(), "-C", classes.toString(), ".");
    }
    return jar;
  }

  private static void run(String tool, String... words) {
    StringWriter log = new StringWriter();
    PrintWriter out = new PrintWriter(log);
    assertEquals(0, ToolProvider.findFirst(tool).orElseThrow().run(out, out, words), log::toString);
  }
}
