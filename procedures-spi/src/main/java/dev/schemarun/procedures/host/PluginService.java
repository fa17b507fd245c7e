package dev.schemarun.procedures.host;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/**
 * Runs a plug-in's service under the plug-in's loader, where its resources and JDBC drivers are.
 */
record PluginService(Object provider, PluginLoader loader) implements InvocationHandler {
  static <T> T of(Class<T> type, T provider, PluginLoader loader) {
    return type.isInterface()
        ? type.cast(
            Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, new PluginService(provider, loader)))
        : provider;
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments)
      throws Throwable {
    ClassLoader previous = loader.enter();
    try {
      return method.invoke(provider, arguments);
    } catch (InvocationTargetException e) {
      throw requireNonNull(e.getCause());
    } finally {
      PluginLoader.leave(previous);
    }
  }
}
