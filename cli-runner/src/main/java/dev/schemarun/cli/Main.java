package dev.schemarun.cli;

import static java.util.Objects.requireNonNullElse;

import dev.schemarun.cli.internal.ProgramRun;
import java.io.File;
import java.util.List;
import java.util.Properties;
import org.slf4j.LoggerFactory;

/** The entry point of {@code runner.jar}. */
public final class Main {
  private Main() {}

  /** Runs the procedures that plug-ins supply, and exits with the status. */
  public static void main(String[] args) {
    if (ProgramRun.mayValidate(List.of(args))
        && !System.getProperty("java.class.path", "").contains(File.pathSeparator)) {
      bindSilentLogger();
    }
    String version =
        requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "unknown");
    System.exit(Cli.builder("runner").version(version).discover().build().run(args, true));
  }

  /**
   * Left to search for its provider, SLF4J opens every module of the JDK. The property is cleared
   * again so that a plug-in's own copy of SLF4J finds its own provider.
   */
  private static void bindSilentLogger() {
    Properties properties = System.getProperties();
    properties.putIfAbsent("slf4j.internal.verbosity", "ERROR");
    if (properties.putIfAbsent("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider")
        == null) {
      LoggerFactory.getILoggerFactory();
      properties.remove("slf4j.provider");
    }
  }
}
