package dev.schemarun.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/** Builds plug-ins as an outsider would: javac and jar, with runner.jar on the class path. */
final class Plugin {
  private static final String IMPORTS =
      "import dev.schemarun.procedures.*; import java.util.*; import java.util.stream.*;\n";

  private Plugin() {}

  /** The source of a provider whose procedures() has the given body. */
  static String provider(String name, String body) {
    return IMPORTS
        + "public class "
        + name
        + " implements ProcedureProvider { public Router procedures() { "
        + body
        + " } }";
  }

  /** The source of a provider with one query, which returns the expression. */
  static String answering(String name, String command, String expression) {
    return provider(
        name,
        "return Router.of(Procedure.query(\""
            + command
            + "\").handle((i, c) -> "
            + expression
            + "));");
  }

  /**
   * Compiles the provider, and any other files, into the folder NAME-classes. It is compiled for
   * Java 17, because plug-ins that were built for that version must keep working.
   */
  static Path classes(Sandbox box, String name, String source, Path... others) {
    String classes = name + "-classes";
    box.write(classes + "/META-INF/services/dev.schemarun.procedures.ProcedureProvider", name);
    List<String> words =
        new ArrayList<>(
            List.of(
                "--release",
                "17",
                "-encoding",
                "UTF-8",
                "-cp",
                Sandbox.RUNNER.toString(),
                "-d",
                box.folder.resolve(classes).toString()));
    words.add(box.write("sources/" + name + ".java", source).toString());
    Stream.of(others).forEach(other -> words.add(other.toString()));
    tool("javac", words);
    return box.folder.resolve(classes);
  }

  static String jar(Sandbox box, String file, Path classes) {
    Path jar = box.write(file, "");
    tool("jar", List.of("cf", jar.toString(), "-C", classes.toString(), "."));
    return jar.toString();
  }

  /** The plug-in that has a procedure for each awkward case. */
  static String fixture(Sandbox box) {
    return fixture(box, "Fixture");
  }

  /** A provider in src/test/resources/fixture, as a jar of its name in lower case. */
  static String fixture(Sandbox box, String name) {
    try {
      String source = Files.readString(Path.of("src/test/resources/fixture/" + name + ".java"));
      return jar(box, name.toLowerCase(Locale.ROOT) + ".jar", classes(box, name, source));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void tool(String name, List<String> words) {
    StringWriter log = new StringWriter();
    PrintWriter writer = new PrintWriter(log);
    assertEquals(
        0,
        ToolProvider.findFirst(name)
            .orElseThrow()
            .run(writer, writer, words.toArray(String[]::new)),
        log::toString);
  }
}
