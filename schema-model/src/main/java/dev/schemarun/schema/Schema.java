package dev.schemarun.schema;

import static java.util.Objects.requireNonNull;

import dev.schemarun.schema.internal.document.Bundler;
import dev.schemarun.schema.internal.document.Document;
import dev.schemarun.schema.internal.document.SchemaMerger;
import dev.schemarun.schema.internal.document.SchemaOrigin;
import dev.schemarun.schema.internal.json.JsonReader;
import dev.schemarun.schema.internal.json.JsonWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A JSON Schema, of any draft from 4 to 2020-12 (2020-12 when {@code $schema} is absent).
 *
 * <pre>{@code
 * Schema inline = Schema.of("{\"type\": \"integer\", \"minimum\": 1}");
 * Schema order = Schema.resource(Shop.class, "types.yaml#/$defs/Order");
 * }</pre>
 *
 * <p>Nothing is read or parsed until first use, so declaring a schema is free, and a broken one
 * breaks only the procedure that has it. References are followed within the schema, to sibling
 * files and to {@code classpath:} resources, never over the network. Instances are immutable and
 * safe to share between threads.
 */
public final class Schema {
  private final Supplier<JsonNode> source;
  private final String name;
  private final boolean fillsDefaults;
  private volatile @Nullable JsonNode bundled;

  private Schema(Supplier<JsonNode> source) {
    this(source, "");
  }

  private Schema(Supplier<JsonNode> source, String name) {
    this(source, name, true);
  }

  private Schema(Supplier<JsonNode> source, String name, boolean fillsDefaults) {
    this.fillsDefaults = fillsDefaults;
    this.source = source;
    this.name = name;
  }

  /** A schema written as JSON. Relative references start from the root of the class path. */
  public static Schema of(String json) {
    requireNonNull(json, "json");
    ClassLoader loader = contextLoader();
    return new Schema(() -> bundle(parse(json), SchemaOrigin.resource("", loader)));
  }

  /** A schema built as a tree. Later changes to the tree do not affect it. */
  public static Schema of(JsonNode json) {
    return of(JsonWriter.compact(json));
  }

  /**
   * A schema whose tree is not built until it is needed. Use it when there are many schemas and
   * each is costly to make. The supplier may throw {@link BrokenSchemaException}.
   */
  public static Schema lazy(Supplier<JsonNode> tree) {
    requireNonNull(tree, "tree");
    ClassLoader loader = contextLoader();
    return new Schema(
        () -> bundle(parse(JsonWriter.compact(tree.get())), SchemaOrigin.resource("", loader)));
  }

  /**
   * A JSON or YAML resource, named as for {@link Class#getResource}. A name such as {@code
   * types.yaml#/$defs/Order} gives that one definition, with what it refers to.
   */
  public static Schema resource(Class<?> owner, String name) {
    String folder = owner.getPackageName().replace('.', '/');
    String path =
        name.startsWith("/") ? name.substring(1) : folder.isEmpty() ? name : folder + "/" + name;
    return resource(owner.getClassLoader(), path);
  }

  /**
   * A JSON or YAML resource, named as for {@link ClassLoader#getResource}. A name such as {@code
   * types.yaml#/$defs/Order} gives that one definition, with what it refers to.
   */
  public static Schema resource(ClassLoader loader, String name) {
    int hash = name.indexOf('#');
    String file = hash < 0 ? name : name.substring(0, hash);
    String fragment = hash < 0 ? "" : name.substring(hash + 1);
    return new Schema(
        () -> load(SchemaOrigin.resource(file, loader), fragment), lastStep(fragment));
  }

  /**
   * A JSON or YAML file. A path such as {@code types.yaml#/$defs/Order} gives that one definition,
   * with what it refers to.
   */
  public static Schema file(Path file) {
    ClassLoader loader = contextLoader();
    String text = file.toString();
    int hash = text.lastIndexOf('#');
    if (hash <= 0
        || Files.exists(file)
        || !Files.isRegularFile(file.getFileSystem().getPath(text.substring(0, hash)))) {
      return new Schema(() -> load(SchemaOrigin.file(file, loader), ""));
    }
    Path whole = file.getFileSystem().getPath(text.substring(0, hash));
    String fragment = text.substring(hash + 1).replace(file.getFileSystem().getSeparator(), "/");
    return new Schema(() -> load(SchemaOrigin.file(whole, loader), fragment), lastStep(fragment));
  }

  /**
   * The same schema, under the name that OpenAPI documents and TypeScript types will give it. A
   * definition has its own name already. The name is no part of the {@linkplain #json JSON}.
   */
  public Schema named(String name) {
    return new Schema(source, requireNonNull(name, "name"), fillsDefaults);
  }

  /**
   * The same schema, for an input that must hold only what its caller gave, such as a patch or a
   * request that is passed on. Help still shows the defaults, but they are not filled in, and a
   * required boolean whose flag is left out is missing and not false.
   */
  public Schema withoutDefaults() {
    return new Schema(source, name, false);
  }

  /**
   * A schema for objects that have this schema's properties and the other's, even where both forbid
   * additional properties. If the other is a tuple that ends in an object, that object is extended.
   */
  public Schema extend(Schema other) {
    requireNonNull(other, "other");
    return new Schema(
        () -> SchemaMerger.of(json(), other.json()), "", fillsDefaults && other.fillsDefaults);
  }

  /**
   * A fresh copy of the schema, self-contained and with {@code $schema}.
   *
   * @throws BrokenSchemaException if it cannot be read, or a reference cannot be followed
   */
  public JsonNode json() {
    JsonNode json = bundled;
    if (json == null) {
      json = source.get();
      bundled = json;
    }
    return json.deepCopy();
  }

  /**
   * The schema made ready for use. Keep the result: each call compiles afresh.
   *
   * @throws BrokenSchemaException if it cannot be read, or a reference cannot be followed
   */
  public CompiledSchema compile() {
    return new CompiledSchema(json(), name, fillsDefaults);
  }

  private static JsonNode parse(String json) {
    try {
      return JsonReader.read(json);
    } catch (UnreadableException e) {
      throw new BrokenSchemaException(e.getMessage(), e);
    }
  }

  private static JsonNode load(SchemaOrigin origin, String fragment) {
    return fragment.isEmpty()
        ? bundle(origin.read(), origin)
        : Bundler.bundle(Document.ofPart(origin, fragment));
  }

  private static String lastStep(String fragment) {
    return fragment.substring(fragment.lastIndexOf('/') + 1);
  }

  private static JsonNode bundle(JsonNode root, SchemaOrigin origin) {
    return Bundler.bundle(Document.of(root, origin));
  }

  private static ClassLoader contextLoader() {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    return loader != null ? loader : Schema.class.getClassLoader();
  }
}
