package dev.schemarun.procedures.host;

import static java.util.Objects.requireNonNull;

import dev.schemarun.procedures.Context;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.net.URL;
import java.net.URLClassLoader;
import java.security.CodeSource;
import java.security.PermissionCollection;
import java.security.Permissions;
import java.util.Collections;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Loads one plug-in, or library jars that plug-ins share. It looks in its own jars first, so a
 * plug-in may bundle another version of a library that the runner holds; then in the library jars,
 * the runner, and the other plug-ins. Only the types that cross the API are always the runner's.
 */
final class PluginLoader extends URLClassLoader {
  private static final int MOST_DRIVERS = 100;
  private static final String SERVICES = "META-INF/services/";
  private static final String LOG_PROVIDERS = SERVICES + "org.slf4j.spi.SLF4JServiceProvider";
  private static final List<String> SHARED =
      List.of(
          "java.",
          "dev.schemarun.schema.",
          "dev.schemarun.procedures.",
          "dev.schemarun.cli.",
          "dev.schemarun.rpc.",
          "dev.schemarun.remote.",
          "tools.jackson.",
          "com.fasterxml.jackson.annotation.",
          "javax.",
          "org.w3c.",
          "org.xml.");

  static {
    registerAsParallelCapable();
  }

  final List<PluginFile> files;
  private final PluginLayout layout;
  private final boolean hasClassPath;
  private volatile @Nullable List<PluginLoader> nearby;
  private volatile boolean hasRegisteredDrivers;

  PluginLoader(List<PluginFile> files, ClassLoader parent, PluginLayout layout) {
    super(new URL[0], parent);
    this.files = files;
    this.layout = layout;
    boolean namesOthers = false;
    for (PluginFile file : files) {
      addURL(file.url());
      namesOthers |= !file.classPath().isEmpty();
    }
    this.hasClassPath = namesOthers;
  }

  /**
   * Makes this the thread's context class loader, and returns the previous one, to be given to
   * {@link #leave}.
   */
  @Nullable ClassLoader enter() {
    ClassLoader previous = Thread.currentThread().getContextClassLoader();
    Thread.currentThread().setContextClassLoader(this);
    return previous;
  }

  static void leave(@Nullable ClassLoader previous) {
    Thread.currentThread().setContextClassLoader(previous);
  }

  /**
   * DriverManager looks for drivers only once, which would serve just the first plug-in to ask. A
   * driver that cannot be loaded is only a warning, because the call may need no database.
   */
  void registerDrivers(Context context) {
    if (!hasRegisteredDrivers) {
      if (nearbyResource(SERVICES + "java.sql.Driver") != null) {
        Iterator<java.sql.Driver> drivers =
            ServiceLoader.load(java.sql.Driver.class, this).iterator();
        // ServiceLoader does not promise to move on after a failure, so the loop has a bound.
        boolean hasMore = true;
        for (int i = 0; hasMore && i < MOST_DRIVERS; i++) {
          try {
            hasMore = drivers.hasNext() && drivers.next() != null;
          } catch (ServiceConfigurationError | LinkageError e) {
            context.warn("skipped a JDBC driver: " + Failures.describe(e));
          }
        }
      }
      hasRegisteredDrivers = true;
    }
  }

  /**
   * Grants nothing. Only a security manager would look at the permissions, and working out the
   * usual ones reads Java's security settings at every start.
   */
  @Override
  protected PermissionCollection getPermissions(CodeSource source) {
    return new Permissions();
  }

  @Override
  public void close() throws IOException {
    try {
      if (nearbyResource(SERVICES + "java.sql.Driver") != null) {
        removeDrivers();
      }
    } finally {
      super.close();
    }
  }

  private void removeDrivers() throws IOException {
    try (InputStream in =
        requireNonNull(DriverRemover.class.getResourceAsStream("DriverRemover.class"))) {
      byte[] bytes = in.readAllBytes();
      Constructor<?> remover = defineClass(null, bytes, 0, bytes.length).getDeclaredConstructor();
      remover.setAccessible(true);
      ((Callable<?>) remover.newInstance()).call();
    } catch (Exception e) {
      throw new IOException("cannot release a plug-in's JDBC drivers", e);
    }
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    Class<?> found =
        name.startsWith("org.slf4j.")
            ? loggingClass(name)
            : isShared(name) ? null : nearbyClass(name);
    if (found != null) {
      return found;
    }
    try {
      return getParent().loadClass(name);
    } catch (ClassNotFoundException e) {
      found = nearbyClass(name);
      for (int i = 0; found == null && i < layout.plugins.size(); i++) {
        found = layout.plugins.get(i).ownClass(name);
      }
      if (found == null) {
        throw e;
      }
      return found;
    }
  }

  @Override
  public @Nullable URL getResource(String name) {
    URL found = nearbyResource(name);
    found = found != null ? found : getParent().getResource(name);
    for (int i = 0; found == null && i < layout.plugins.size(); i++) {
      found = layout.plugins.get(i).findResource(name);
    }
    return found;
  }

  @Override
  public Enumeration<URL> getResources(String name) throws IOException {
    List<URL> found = ownResources(name);
    // A loader lists only its own providers. Otherwise a provider in a shared library would be
    // found once for every plug-in.
    if (name.startsWith(SERVICES + "dev.schemarun.procedures.")) {
      return Collections.enumeration(found);
    }
    for (PluginLoader library : nearby().subList(1, nearby().size())) {
      found.addAll(library.ownResources(name));
    }
    // If the plug-in has its own copy of a service's interface, the runner's providers do not
    // implement that copy, so they are left out.
    String service = name.startsWith(SERVICES) ? name.substring(SERVICES.length()) : null;
    if (service == null
        || isShared(service)
        || (nearbyResource(fileOf(service)) == null
            && !(name.equals(LOG_PROVIDERS) && !found.isEmpty()))) {
      found.addAll(Collections.list(getParent().getResources(name)));
    }
    return Collections.enumeration(found);
  }

  /**
   * Finds an SLF4J class. Each copy of SLF4J binds to one back end, so a plug-in that bundles a
   * back end needs a copy of its own, and gets one even if it did not bundle SLF4J. For any other
   * plug-in this returns null, and the runner's copy is used.
   */
  private @Nullable Class<?> loggingClass(String name) {
    for (PluginLoader loader : nearby()) {
      if (loader.findResource(LOG_PROVIDERS) != null
          || loader.findResource("org/slf4j/impl/StaticLoggerBinder.class") != null) {
        Class<?> own = nearbyClass(name);
        return own != null ? own : loader.copyOfParents(name);
      }
    }
    return null;
  }

  private @Nullable Class<?> copyOfParents(String name) {
    synchronized (getClassLoadingLock(name)) {
      try (InputStream in = getParent().getResourceAsStream(fileOf(name))) {
        Class<?> loaded = findLoadedClass(name);
        byte[] bytes = loaded != null || in == null ? null : in.readAllBytes();
        return bytes == null ? loaded : defineClass(name, bytes, 0, bytes.length);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private List<PluginLoader> nearby() {
    List<PluginLoader> loaders = nearby;
    if (loaders == null) {
      loaders = layout.nearby(this);
      nearby = loaders;
    }
    return loaders;
  }

  private List<URL> ownResources(String name) throws IOException {
    List<URL> found = Collections.list(findResources(name));
    if (hasClassPath) {
      found.removeIf(url -> layout.belongsToAnother(url, this));
    }
    return found;
  }

  private @Nullable URL nearbyResource(String name) {
    for (PluginLoader loader : nearby()) {
      URL found = loader.findResource(name);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private @Nullable Class<?> nearbyClass(String name) {
    for (PluginLoader loader : nearby()) {
      Class<?> found = loader.ownClass(name);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /**
   * No lock is held while another loader is asked, so plug-ins that use each other cannot deadlock.
   */
  private @Nullable Class<?> ownClass(String name) {
    synchronized (getClassLoadingLock(name)) {
      try {
        Class<?> loaded = findLoadedClass(name);
        if (loaded != null || !hasClassPath) {
          return loaded != null ? loaded : findClass(name);
        }
        URL source = findResource(fileOf(name));
        return source == null || layout.belongsToAnother(source, this) ? null : findClass(name);
      } catch (ClassNotFoundException e) {
        return null;
      }
    }
  }

  private static String fileOf(String className) {
    return className.replace('.', '/') + ".class";
  }

  private static boolean isShared(String name) {
    for (String prefix : SHARED) {
      if (name.startsWith(prefix)) {
        return true;
      }
    }
    return false;
  }

  /** Does the work under the loader, which is null for code that is no plug-in's. */
  static <T> T under(@Nullable PluginLoader loader, Supplier<T> work) {
    ClassLoader previous =
        loader == null ? Thread.currentThread().getContextClassLoader() : loader.enter();
    try {
      return work.get();
    } finally {
      leave(previous);
    }
  }
}
