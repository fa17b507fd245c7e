package dev.schemarun.remote.internal.openapi;

import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.host.Failures;
import dev.schemarun.remote.internal.http.Urls;
import dev.schemarun.remote.internal.options.SecretHider;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.ExactJson;
import dev.schemarun.schema.UnreadableException;
import dev.schemarun.schema.internal.support.UrlSecrets;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * The files of one OpenAPI document, each read at most once. A document is not trusted, so its
 * references reach only the files in or under its own folder or, if it came from the web, its own
 * origin. Safe for many threads.
 */
public final class ApiFiles {
  private final URI main;
  private final Reader reader;
  private final Map<URI, DocumentNode> roots = new HashMap<>();
  private final Map<URI, Identifiers> identifiers = new HashMap<>();

  /**
   * Gets a file, and returns what the parser makes of its bytes and of the address that they came
   * from, which differs after a redirect.
   */
  public interface Reader {
    Object read(URI address, BiFunction<URI, byte[], Object> parser) throws IOException;
  }

  public ApiFiles(URI main, Reader reader) {
    this.main = main;
    this.reader = reader;
  }

  /**
   * The root of the main file. Throws {@link BrokenSchemaException} unless that is an OpenAPI
   * document of a known version.
   */
  DocumentNode root() {
    return rootOf(main);
  }

  private JsonNode checked(JsonNode tree) {
    DocumentNode root = DocumentNode.rootOf(tree, main, this);
    String version = root.text(root.has("swagger") ? "swagger" : "openapi");
    if (version.isEmpty()) {
      throw new BrokenSchemaException(
          nameOf(main)
              + " is not an OpenAPI document: it has no 'openapi' or 'swagger' version at its top");
    }
    if (!version.matches(root.has("swagger") ? "2(\\.0)?" : "3(\\.[0-2]([.-].*)?)?")) {
      throw new BrokenSchemaException(
          nameOf(main)
              + " has the version "
              + version
              + "; only Swagger 2 and OpenAPI 3.0 to 3.2 are understood");
    }
    return tree;
  }

  /**
   * The schema or file that has given itself this address, by $id, $anchor or $self. It is looked
   * for in the given file and in the main one.
   */
  synchronized Optional<DocumentNode> named(String address, URI file) {
    return Stream.of(file, main)
        .map(each ->
            identifiers.computeIfAbsent(rootOf(each).file(), key -> new Identifiers(rootOf(key))))
        .flatMap(known -> known.find(address).stream())
        .findFirst();
  }

  /** The root of the file that a reference names. */
  DocumentNode rootOf(URI from, String reference) {
    if (reference.isEmpty()) {
      return rootOf(from);
    }
    URI address = Identifiers.resolve(from, reference);
    if (!address.equals(main) && !isWithinReach(address)) {
      throw new BrokenSchemaException(
          "the reference '"
              + reference
              + "' is not followed, because it leads out of the document's own "
              + (Urls.isWebAddress(main) ? "origin" : "folder"));
    }
    return rootOf(address);
  }

  private boolean isWithinReach(URI address) {
    if (Urls.isWebAddress(main)) {
      return Urls.haveOneOrigin(main, address) || Urls.haveOneOrigin(root().file(), address);
    }
    return main.getScheme().equals(address.getScheme())
        && !address.isOpaque()
        && address.getRawAuthority() == null
        && address.getRawQuery() == null
        && address.getPath().startsWith(main.resolve(".").getPath())
        // Escaped dots are decoded only here, so normalising has not removed them.
        && !address.getPath().contains("/../");
  }

  private synchronized DocumentNode rootOf(URI address) {
    DocumentNode root = roots.get(address);
    if (root == null) {
      root = read(address);
      roots.put(address, root);
      roots.putIfAbsent(root.file(), root);
    }
    return root;
  }

  private DocumentNode read(URI address) {
    try {
      return (DocumentNode)
          reader.read(
              address, (found, bytes) -> DocumentNode.rootOf(parse(address, bytes), found, this));
    } catch (IOException e) {
      throw new BrokenSchemaException("cannot read " + Failures.describe(e), e);
    } catch (ProcedureException e) {
      throw new BrokenSchemaException(
          "cannot download the document: " + withoutKeys(e.getMessage(), address));
    } catch (UnreadableException e) {
      throw new BrokenSchemaException("cannot read the document: " + e.getMessage(), e);
    }
  }

  private JsonNode parse(URI address, byte[] bytes) {
    String name = nameOf(address);

    if (address.equals(main)) {
      return checked(LazyJson.read(bytes, name));
    }
    JsonNode tree = ExactJson.read(new ByteArrayInputStream(bytes), name);
    // To YAML, a page that asks for a login may be one long string.
    if (tree.isString() && tree.asString().startsWith("<")) {
      throw new BrokenSchemaException(name + " is a web page, and not JSON or YAML");
    }
    return tree;
  }

  private static String nameOf(URI address) {
    if (Urls.isWebAddress(address)) {
      return withoutKeys(Urls.withoutQuery(address), address);
    }
    // On Windows the path of a file's URI looks like /C:/folder/file.
    return address.getScheme().equals("file")
        ? new File(address.getPath()).getPath()
        : address.getPath();
  }

  private static String withoutKeys(String text, URI address) {
    return new SecretHider(UrlSecrets.possibleIn(address.toString())).hide(text);
  }
}
