package dev.schemarun.procedures.host;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;

/**
 * A jar or a folder of classes.
 *
 * @param folder the folder of jars that it was found in, or the file itself if it was named alone
 * @param classPath the files that its manifest's Class-Path names
 */
record PluginFile(
    Path path, File canonical, Path folder, boolean hasProviders, List<File> classPath) {
  private static final String PROVIDERS =
      "META-INF/services/dev.schemarun.procedures.ProcedureProvider";

  /** The file can be read but cannot be used as a plug-in. The message says why. */
  static final class NotAPlugin extends IOException {
    private static final long serialVersionUID = 1L;

    NotAPlugin(String message) {
      super(message);
    }
  }

  static PluginFile read(Path path, Path folder) throws IOException {
    File file = path.toFile().getCanonicalFile();
    if (file.isDirectory()) {
      return new PluginFile(path, file, folder, new File(file, PROVIDERS).isFile(), List.of());
    }
    try (JarFile jar = new JarFile(file, false)) {
      if (jar.getEntry("BOOT-INF/classes/") != null) {
        throw new NotAPlugin(
            "it is a Spring Boot jar, whose classes only its own launcher can load; give the plain jar and its libraries, or call Cli from its main");
      }
      return new PluginFile(
          path, file, folder, jar.getEntry(PROVIDERS) != null, classPathOf(jar, path));
    }
  }

  /**
   * The files that a path stands for. For a folder, those are its jars, and the folder itself if it
   * holds classes.
   */
  static List<Path> contentsOf(Path place) {
    String[] names = place.toFile().list();
    if (names == null) {
      return List.of(place);
    }
    Arrays.sort(names);
    List<Path> contents = new ArrayList<>();
    if (new File(place.toFile(), "META-INF").isDirectory()) {
      contents.add(place);
    }
    for (String name : names) {
      if (name.toLowerCase(Locale.ROOT).endsWith(".jar") && !name.startsWith(".")) {
        contents.add(place.resolve(name));
      }
    }
    return List.copyOf(contents);
  }

  /**
   * The plug-ins that are on the class path already. Loading one of them again would declare its
   * procedures twice.
   */
  static Set<File> onClassPath() {
    Set<File> seen = new HashSet<>();
    Set<File> plugins = new HashSet<>();
    Deque<File> waiting = new ArrayDeque<>();
    for (String entry : System.getProperty("java.class.path", "").split(File.pathSeparator, -1)) {
      waiting.add(new File(entry));
    }
    while (!waiting.isEmpty()) {
      try {
        Path path = waiting.remove().toPath();
        PluginFile file = read(path, path);
        if (seen.add(file.canonical)) {
          waiting.addAll(file.classPath);
          plugins.addAll(file.hasProviders ? List.of(file.canonical) : List.of());
        }
      } catch (IOException | InvalidPathException ignored) {
        // Java skips an entry that it cannot read.
      }
    }
    return plugins;
  }

  URL url() {
    try {
      return path.toFile().toURI().toURL();
    } catch (MalformedURLException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<File> classPathOf(JarFile jar, Path path) throws IOException {
    Manifest manifest = jar.getManifest();
    String names =
        manifest == null ? null : manifest.getMainAttributes().getValue(Attributes.Name.CLASS_PATH);
    List<File> files = new ArrayList<>();
    for (String name :
        names == null || names.isBlank() ? new String[0] : names.strip().split(" +", -1)) {
      try {
        files.add(new File(path.toFile().toURI().resolve(name)).getCanonicalFile());
      } catch (IllegalArgumentException ignored) {
        // Not a local file, which Java skips too.
      }
    }
    return files;
  }
}
