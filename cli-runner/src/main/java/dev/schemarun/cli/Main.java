package dev.schemarun.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.schemarun.cli.internal.process.StderrLogProvider;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.Collections;
import java.util.List;
import java.util.Properties;
import org.slf4j.LoggerFactory;

/** The entry point of {@code runner.jar}. */
public final class Main {
  private static final String LOG_PROVIDERS =
      "META-INF/services/org.slf4j.spi.SLF4JServiceProvider";

  private Main() {}

  /** Runs the procedures that plug-ins supply, and exits with the status. */
  public static void main(String[] args) {
    keepReflectionCheap(List.of(args));
    bindLogger();
    String version =
        requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "unknown");
    System.exit(Cli.builder("runner").version(version).discover().build().run(args, true));
  }

  /**
   * Java generates classes at each first reflective call, some 30 ms for a pair of records. That
   * pays only in a run that makes many calls. Java reads the property once, so this must come
   * before any reflection.
   */
  private static void keepReflectionCheap(List<String> words) {
    for (String word : words) {
      if (word.startsWith("--serve") || List.of("--mcp", "--batch", "--shell").contains(word)) {
        return;
      }
    }
    System.getProperties().putIfAbsent("jdk.reflect.useNativeAccessorOnly", "true");
  }

  /**
   * Tells SLF4J its provider by a system property, because searching for one opens every module of
   * the JDK. The property is cleared again so that a plug-in's own copy of SLF4J finds its own
   * provider.
   */
  private static void bindLogger() {
    Properties properties = System.getProperties();
    properties.putIfAbsent("slf4j.internal.verbosity", "ERROR");
    if (!Main.class.getModule().isNamed()
        && properties.putIfAbsent("slf4j.provider", provider()) == null) {
      LoggerFactory.getILoggerFactory();
      properties.remove("slf4j.provider");
    }
  }

  /** A back end that the user has put on the class path wins over the runner's. */
  private static String provider() {
    try {
      if (System.getProperty("java.class.path", "").contains(File.pathSeparator)) {
        for (URL file : Collections.list(ClassLoader.getSystemResources(LOG_PROVIDERS))) {
          try (InputStream in = file.openStream()) {
            for (String line : new String(in.readAllBytes(), UTF_8).lines().toList()) {
              if (line.matches("[\\w.$]+") && !line.startsWith("org.slf4j.nop.")) {
                return line;
              }
            }
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return StderrLogProvider.class.getName();
  }
}
