package dev.schemarun.processor.internal;

import dev.schemarun.schema.Schema;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.List;
import javax.annotation.processing.Filer;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/**
 * Finds resources where the compiler does: in the class output, the source path, then the class
 * path.
 */
final class CompilerResources extends ClassLoader {
  private final Filer filer;

  CompilerResources(Filer filer) {
    super(null);
    this.filer = filer;
  }

  /** The resource if it is named, else the JSON text. Either may refer to other resources. */
  Schema schema(String packageName, String resource, String json) {
    if (!resource.isEmpty()) {
      return Schema.resource(
          this,
          resource.startsWith("/") || packageName.isEmpty()
              ? resource.replaceFirst("^/", "")
              : packageName.replace('.', '/') + "/" + resource);
    }
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    Thread.currentThread().setContextClassLoader(this);
    try {
      return Schema.of(json);
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }

  @Override
  public @Nullable InputStream getResourceAsStream(String name) {
    for (StandardLocation location :
        List.of(
            StandardLocation.CLASS_OUTPUT,
            StandardLocation.SOURCE_PATH,
            StandardLocation.CLASS_PATH)) {
      try {
        return filer
            .getResource(
                location,
                "",
                URI.create("/")
                    .resolve("./" + name.replace("%", "%25").replace(" ", "%20"))
                    .getPath()
                    .substring(1))
            .openInputStream();
      } catch (IOException | IllegalArgumentException ignored) {
        // It is not in this location.
      }
    }
    return null;
  }
}
