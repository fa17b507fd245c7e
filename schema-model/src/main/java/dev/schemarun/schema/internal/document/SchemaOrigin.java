package dev.schemarun.schema.internal.document;

import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.json.Documents;
import dev.schemarun.schema.internal.json.PlainScalar;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Where a schema file lies, which says where its relative references lead. Never the network. */
public record SchemaOrigin(URI uri, ClassLoader loader) {
  public static SchemaOrigin file(Path file, ClassLoader loader) {
    return new SchemaOrigin(file.toAbsolutePath().normalize().toUri(), loader);
  }

  /** A resource named from the root of the class path; the empty name is the root itself. */
  public static SchemaOrigin resource(String name, ClassLoader loader) {
    return new SchemaOrigin(parse("classpath:/" + name), loader);
  }

  /** The file that a reference from this one names, or null if it is not on this machine. */
  @Nullable SchemaOrigin sibling(URI reference) {
    URI target = uri.resolve(reference);
    if ("classpath".equals(target.getScheme())) {
      String name = target.getSchemeSpecificPart();
      return resource(name.startsWith("/") ? name.substring(1) : name, loader);
    }
    boolean isLocalFile =
        "file".equals(target.getScheme())
            && target.getAuthority() == null
            && target.getQuery() == null
            && !target.isOpaque()
            && !target.getPath().startsWith("//");
    return isLocalFile ? new SchemaOrigin(target, loader) : null;
  }

  public JsonNode read() {
    try {
      return PlainScalar.allByLooks(
          "file".equals(uri.getScheme()) ? Documents.read(Path.of(uri)) : readResource());
    } catch (UnreadableException | IOException | IllegalArgumentException e) {
      throw new BrokenSchemaException(e.getMessage(), e);
    }
  }

  private JsonNode readResource() throws IOException {
    String name = uri.getSchemeSpecificPart().substring(1);
    try (InputStream in = loader.getResourceAsStream(name)) {
      if (in == null) {
        throw new BrokenSchemaException(
            "cannot read "
                + name
                + ": no such resource"
                + (SchemaOrigin.class.getModule().isNamed()
                    ? ", or its module does not open its package"
                    : ""));
      }
      return Documents.read(in, name);
    }
  }

  /** Parses a reference without its fragment, putting up with the spaces that file names have. */
  static URI parse(String address) {
    try {
      return new URI(address.replace(" ", "%20"));
    } catch (URISyntaxException e) {
      throw new BrokenSchemaException("'" + address + "' is not a valid reference", e);
    }
  }
}
