package dev.schemarun.cli.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.Collections;
import java.util.Properties;
import org.slf4j.LoggerFactory;

/** Makes the runner's back end for SLF4J the one that the process uses. */
public final class LogBinding {
  private static final String LOG_PROVIDERS =
      "META-INF/services/org.slf4j.spi.SLF4JServiceProvider";

  private LogBinding() {}

  /**
   * Tells SLF4J its provider by a system property, because searching for one opens every module of
   * the JDK. The property is cleared again so that a plug-in's own copy of SLF4J finds its own
   * provider.
   *
   * @param mayHaveOthers false if the class path is known to have no back end
   */
  public static void bind(boolean mayHaveOthers) {
    Properties properties = System.getProperties();
    properties.putIfAbsent("slf4j.internal.verbosity", "ERROR");
    if (!LogBinding.class.getModule().isNamed()
        && properties.putIfAbsent("slf4j.provider", provider(mayHaveOthers)) == null) {
      LoggerFactory.getILoggerFactory();
      properties.remove("slf4j.provider");
    }
  }

  /** A back end that the user has put on the class path wins over the runner's. */
  private static String provider(boolean mayHaveOthers) {
    try {
      if (mayHaveOthers) {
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
