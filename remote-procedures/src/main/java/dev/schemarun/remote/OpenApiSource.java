package dev.schemarun.remote;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.schemarun.procedures.Router;
import dev.schemarun.remote.internal.http.DocumentCache;
import dev.schemarun.remote.internal.http.LargeBytes;
import dev.schemarun.remote.internal.http.Urls;
import dev.schemarun.remote.internal.openapi.ApiFiles;
import dev.schemarun.remote.internal.openapi.OperationProcedures;
import dev.schemarun.schema.BrokenSchemaException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * Makes a procedure of each operation in an OpenAPI document, which may be Swagger 2 or OpenAPI 3.0
 * to 3.2, in JSON or YAML. Give the router to a {@code Cli} to ship a command line for your API, or
 * to a {@code Caller} to call it from Java. Not safe for several threads, but the router is.
 *
 * <pre>{@code
 * Router api =
 *     OpenApiSource.resource(Shop.class, "shop.yaml")
 *         .baseUrl("https://shop.example/api")
 *         .credentialVariable("bearer", "SHOP_TOKEN")
 *         .router();
 * }</pre>
 *
 * <p>The router has the options {@code --api-url}, {@code --api-auth} and so on. A {@code Caller}
 * sets them with {@code Context.withOptions}, under the names {@code apiUrl} and {@code apiAuth}.
 */
public final class OpenApiSource {
  private final URI address;
  private final ApiFiles.@Nullable Reader localReader;
  private final ObjectNode defaults = JsonNodeFactory.instance.objectNode();
  private Function<String, @Nullable String> variables = System::getenv;

  private OpenApiSource(URI address, ApiFiles.@Nullable Reader localReader) {
    this.address = address;
    this.localReader = localReader;
  }

  /** A document in a file. It may refer to other files in or under the same folder. */
  public static OpenApiSource file(Path file) {
    Path main = file.toAbsolutePath().normalize();
    return new OpenApiSource(
        main.toUri(),
        (address, parser) -> {
          Path path = Path.of(URI.create("file://" + Urls.encode(address.getPath(), "/:")));
          if (!path.equals(main)
              && !path.toRealPath().startsWith(requireNonNull(main.getParent()).toRealPath())) {
            throw new IOException(
                path + ": it is a link that leads out of the document's own folder");
          }
          if (Files.isDirectory(path)) {
            throw new IOException(path + ": it is a folder");
          }
          return parser.apply(address, LargeBytes.read(path));
        });
  }

  /**
   * A document in a resource, which is named as for {@link Class#getResource}. It may refer to
   * other resources in or under the same folder.
   */
  public static OpenApiSource resource(Class<?> owner, String name) {
    String path =
        name.startsWith("/")
            ? name
            : ("/" + owner.getPackageName().replace('.', '/') + "/" + name).replace("//", "/");
    return new OpenApiSource(
        URI.create("classpath:" + Urls.encode(path, "/")),
        (address, parser) -> {
          InputStream in = owner.getResourceAsStream(address.getPath());
          if (in == null) {
            throw new IOException(address.getPath() + ": no such resource");
          }
          try (in) {
            return parser.apply(address, LargeBytes.read(in));
          }
        });
  }

  /**
   * A document on the web. It may refer to others at the same origin. It is kept in the user's
   * cache folder, and downloaded again when HTTP's rules say so.
   *
   * @throws IllegalArgumentException unless the URL is http or https, and has no user name or
   *     password
   */
  public static OpenApiSource url(URI url) {
    if (!Urls.isWebAddress(url)) {
      throw new IllegalArgumentException(
          "a document's URL must be http or https, without a user name or a password");
    }
    return new OpenApiSource(URI.create(url.toString().split("#", 2)[0]), null);
  }

  /** Where the API is, in place of the document's servers. {@code --api-url} wins over it. */
  public OpenApiSource baseUrl(String url) {
    defaults.put("apiUrl", requireNonNull(url, "url"));
    return this;
  }

  /**
   * Names the environment variable that holds the secret for one of the document's security
   * schemes, or for "bearer" or "basic". It is used if it is set, unless the user gives that secret
   * in another way.
   */
  public OpenApiSource credentialVariable(String scheme, String variable) {
    defaults
        .withObjectProperty("apiAuthEnv")
        .put(requireNonNull(scheme, "scheme"), requireNonNull(variable, "variable"));
    return this;
  }

  /**
   * Stands in for the process's environment variables, which give credentials, proxies and the
   * cache's folder. The function returns null for one that is not set.
   */
  public OpenApiSource environment(Function<String, @Nullable String> variables) {
    this.variables = requireNonNull(variables, "variables");
    return this;
  }

  /**
   * Reads the document, and returns its procedures. A mistake in one operation breaks only that
   * procedure.
   *
   * @throws BrokenSchemaException if the document cannot be read, or is not an OpenAPI document
   */
  public Router router() {
    Function<String, @Nullable String> environment = variables;
    ObjectNode options = defaults.deepCopy();
    if (options.get("apiAuthEnv") instanceof ObjectNode byScheme) {
      byScheme.removeIf(
          name -> requireNonNullElse(environment.apply(name.asString()), "").isEmpty());
    }
    ApiFiles.Reader reader =
        localReader != null ? localReader : new DocumentCache(environment)::get;
    return OperationProcedures.routerOf(new ApiFiles(address, reader), options, environment);
  }
}
