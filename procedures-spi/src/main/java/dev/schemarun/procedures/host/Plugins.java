package dev.schemarun.procedures.host;

import static java.util.Objects.requireNonNull;

import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.ProcedureProvider;
import dev.schemarun.procedures.Router;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/**
 * The jars and folders that a program was pointed at. If one fails to load, the others still work.
 * Closing this closes the jars, so do that after the last call. Not safe for several threads.
 */
public final class Plugins implements AutoCloseable {

  private static final int MOST_FAILURES = 1_000;

  private static final int MOST_PRELOADED = 2_000;

  private final Map<Path, PluginLoader> loaders = new LinkedHashMap<>();
  private final Map<ClassLoader, String> origins = new LinkedHashMap<>();
  private final List<Fault> faults = new ArrayList<>();

  /**
   * Why a jar, or one provider in it, was left out.
   *
   * @param origin the jar or folder
   */
  public record Fault(String origin, Throwable cause) {
    /** A sentence for a warning. */
    public String message() {
      return "skipped "
          + (cause instanceof IOException ? "" : "a provider in ")
          + origin
          + ": "
          + Failures.describe(cause);
    }
  }

  /**
   * Opens the plug-ins. No class of theirs is loaded yet.
   *
   * @param places jars, folders of jars and folders of classes
   * @param searchesParent whether providers on the parent's class path count
   */
  public static Plugins open(List<Path> places, ClassLoader parent, boolean searchesParent) {
    return new Plugins(places, parent, searchesParent);
  }

  private Plugins(List<Path> places, ClassLoader parent, boolean searchesParent) {
    boolean isOnClassPath = searchesParent && parent.equals(ClassLoader.getSystemClassLoader());
    Set<File> ofParent = isOnClassPath ? PluginFile.onClassPath() : Set.of();
    if (searchesParent) {
      origins.put(parent, "the class path");
    }
    PluginLayout layout =
        new PluginLayout(filesIn(places, new HashSet<>(ofParent)), ofParent, parent);
    for (PluginLoader loader : layout.loaders()) {
      origins.put(
          loader,
          loader.files.size() == 1 ? loader.files.get(0).path().toString() : "the library jars");
      for (PluginFile file : loader.files) {
        loaders.put(file.path(), loader);
      }
    }
  }

  private List<PluginFile> filesIn(List<Path> places, Set<File> seen) {
    List<PluginFile> files = new ArrayList<>();
    for (Path place : places) {
      for (Path path : PluginFile.contentsOf(place)) {
        try {
          PluginFile file = PluginFile.read(path, place);
          if (seen.add(file.canonical())) {
            files.add(file);
          }
        } catch (IOException e) {
          faults.add(
              new Fault(
                  path.toString(),
                  e instanceof PluginFile.NotAPlugin
                      ? e
                      : new IOException("it is not a readable jar", e)));
        }
      }
    }
    return files;
  }

  /** What has failed to load so far. */
  public List<Fault> faults() {
    return List.copyOf(faults);
  }

  void addTo(Catalogue catalogue) {
    for (Map.Entry<ClassLoader, String> origin : origins.entrySet()) {
      PluginLoader loader = origin.getKey() instanceof PluginLoader plugin ? plugin : null;
      ClassLoader previous = Thread.currentThread().getContextClassLoader();
      Thread.currentThread().setContextClassLoader(origin.getKey());
      try {
        for (ProcedureProvider provider : load(ProcedureProvider.class, origin.getKey())) {
          try {
            Router router = requireNonNull(provider.procedures(), "it returned no router");
            catalogue.add(
                new Contribution(
                    router,
                    provider.getClass().getName() + " in " + origin.getValue(),
                    origin.getValue(),
                    loader));
          } catch (Exception
              | LinkageError
              | AssertionError
              | StackOverflowError
              | ServiceConfigurationError e) {
            faults.add(new Fault(origin.getValue(), new IllegalStateException(e)));
          }
        }
      } finally {
        PluginLoader.leave(previous);
      }
    }
  }

  /**
   * The plug-ins' providers of another service, such as an authenticator. Their methods run under
   * their plug-in's loader.
   *
   * @throws BrokenProcedureException if one cannot be loaded: it may guard calls, so none is
   *     skipped
   */
  public <T> List<T> services(Class<T> type) {
    int faultsBefore = faults.size();
    List<T> all = new ArrayList<>();
    for (ClassLoader loader : origins.keySet()) {
      all.addAll(
          loader instanceof PluginLoader plugin ? loadUnder(plugin, type) : load(type, loader));
    }
    if (faults.size() > faultsBefore) {
      Fault fault = faults.get(faultsBefore);
      throw new BrokenProcedureException(
          "the "
              + type.getSimpleName()
              + " in "
              + fault.origin
              + " cannot be loaded: "
              + Failures.describe(fault.cause));
    }
    return all;
  }

  /**
   * For the launcher only: loads the jars' classes without initialising them, so that its
   * class-data archive covers them.
   */
  public void preload() {
    int room = MOST_PRELOADED;
    for (Path file : loaders.keySet()) {
      try (JarFile jar = new JarFile(file.toFile(), false)) {
        for (JarEntry entry : Collections.list(jar.entries())) {
          if (entry.getName().endsWith(".class") && !entry.getName().contains("-") && room-- > 0) {
            preload(
                entry.getName().replaceAll("\\.class$", "").replace('/', '.'),
                requireNonNull(loaders.get(file)));
          }
        }
      } catch (IOException ignored) {
        // A folder of classes, which no archive can hold.
      }
    }
  }

  @Override
  public void close() throws IOException {
    for (PluginLoader loader : new HashSet<>(loaders.values())) {
      loader.close();
    }
    loaders.clear();
    origins.clear();
  }

  private static void preload(String name, ClassLoader loader) {
    try {
      // Asking for its members links a class, and one that is not linked is left out of an archive.
      requireNonNull(Class.forName(name, false, loader).getDeclaredConstructors());
    } catch (ClassNotFoundException | LinkageError | SecurityException ignored) {
      // Libraries have classes for optional dependencies that are not there.
    }
  }

  private <T> List<T> loadUnder(PluginLoader loader, Class<T> type) {
    if (loader.findResource("META-INF/services/" + type.getName()) == null) {
      return List.of();
    }
    ClassLoader previous = loader.enter();
    try {
      loader.registerDrivers(Context.empty());
      return load(type, loader).stream()
          .map(provider -> PluginService.of(type, provider, loader))
          .toList();
    } finally {
      PluginLoader.leave(previous);
    }
  }

  private <T> List<T> load(Class<T> type, ClassLoader loader) {
    List<T> providers = new ArrayList<>();
    Plugins.class.getModule().addUses(type);
    Iterator<T> each = ServiceLoader.load(type, loader).iterator();
    // ServiceLoader does not promise to move on after a failure, so the loop has a bound.
    while (faults.size() < MOST_FAILURES) {
      try {
        if (!each.hasNext()) {
          break;
        }
        providers.add(each.next());
      } catch (ServiceConfigurationError | LinkageError | SecurityException e) {
        faults.add(new Fault(requireNonNull(origins.get(loader)), e));
      }
    }
    return providers;
  }
}
