package dev.schemarun.cli.internal.stage.catalogue;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;

/** What start-up needs to know about {@code runner.jar}, learnt as cheaply as can be. */
public final class RunnerJar {
  public static final String MAIN_CLASS = "dev.schemarun.cli.Main";

  /**
   * The system property in which a launcher records the size of runner.jar. If the jar still has
   * that size, nobody has added providers to it.
   */
  private static final String BARE_SIZE = "schemarun.bareJarSize";

  private RunnerJar() {}

  /** The folder beside the jar; empty when the runner is loose classes. */
  public static Optional<Path> homeFolder() {
    try {
      var source = RunnerJar.class.getProtectionDomain().getCodeSource();
      File jar = source == null ? null : new File(source.getLocation().toURI());
      return jar != null && jar.isFile()
          ? Optional.of(jar.toPath().resolveSibling("procedures"))
          : Optional.empty();
    } catch (URISyntaxException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /**
   * Whether the class path is the runner alone, with no providers added to it. Asking the class
   * loader for them would open every module of the JDK, which takes a twentieth of start-up.
   */
  public static boolean isBare() {
    File jar = classPath();
    return jar.isFile()
        && (Long.toString(jar.length()).equals(System.getProperty(BARE_SIZE)) || readsAsBare(jar));
  }

  /**
   * The JVM option that lets a later start answer {@link #isBare} without opening the jar. With a
   * class-data archive nothing else opens it, and reading its index is a tenth of start-up.
   */
  public static String bareOption() {
    return "-D" + BARE_SIZE + "=" + classPath().length();
  }

  private static File classPath() {
    return new File(System.getProperty("java.class.path", ""));
  }

  private static boolean readsAsBare(File file) {
    try (JarFile jar = new JarFile(file, false)) {
      Manifest manifest = jar.getManifest();
      Attributes main = manifest == null ? new Attributes() : manifest.getMainAttributes();
      boolean isBare =
          MAIN_CLASS.equals(main.getValue(Attributes.Name.MAIN_CLASS))
              && !main.containsKey(Attributes.Name.CLASS_PATH);
      for (String service : List.of("ProcedureProvider", "http.Authenticator", "http.HttpHooks")) {
        isBare &= jar.getEntry("META-INF/services/dev.schemarun.procedures." + service) == null;
      }
      return isBare;
    } catch (IOException e) {
      return false;
    }
  }
}
