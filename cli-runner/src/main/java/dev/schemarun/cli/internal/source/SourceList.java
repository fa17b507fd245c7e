package dev.schemarun.cli.internal.source;

import static java.util.Objects.requireNonNull;

import dev.schemarun.cli.internal.process.Environment;
import dev.schemarun.procedures.Context;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.Router;
import dev.schemarun.procedures.host.Catalogue;
import dev.schemarun.schema.BrokenSchemaException;
import dev.schemarun.schema.CompiledSchema;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.Shape;
import dev.schemarun.schema.internal.support.ArgumentSecrets;
import dev.schemarun.schema.internal.support.Json;
import dev.schemarun.schema.internal.support.KebabCase;
import dev.schemarun.schema.internal.support.Platform;
import dev.schemarun.schema.internal.support.UrlSecrets;
import dev.schemarun.schema.internal.support.Wording;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/**
 * The sources of one run, and the procedures that have been loaded from them so far. Until a source
 * in a group is loaded, it is one stand-in command, so that help, completion and hints know its
 * name.
 */
public final class SourceList {
  private final Source named;
  private final Catalogue own;
  private final Map<Source, SourceKind.Loader> loaders;
  private final Map<Source, Router> loaded = new HashMap<>();
  private @Nullable Catalogue catalogue;

  /**
   * Lists the sources that the named one stands for. Their procedures will stand beside the
   * program's own. A launcher's training must neither download a document nor start a server, so
   * for that the list is empty.
   */
  public SourceList(Source named, Catalogue own, boolean isTraining, Environment env) {
    this.named = named;
    this.own = own;
    this.loaders = isTraining ? Map.of() : named.kind().open(named, env);
  }

  /** The source as the user named it. */
  public Source named() {
    return named;
  }

  /**
   * The source that a command whose name starts with this word would come from. The word may be
   * empty.
   */
  public Optional<Source> sourceOf(String word) {
    return find(source -> source.group().isEmpty() || (word + ".").startsWith(source.group() + "."))
        .or(() -> find(source -> (word + ".").startsWith(KebabCase.of(source.group()) + ".")));
  }

  /** The program's own procedures, and those that have been loaded so far. */
  public Catalogue catalogue() {
    if (catalogue == null) {
      catalogue = catalogueWith(Map.of());
    }
    return catalogue;
  }

  /** Loads the source, unless that has been done. The context holds its options. */
  public void load(Source source, Supplier<Context> context) {
    if (!loaded.containsKey(source)) {
      loaded.put(source, grouped(source, requireNonNull(loaders.get(source)).load(context)));
      catalogue = null;
    }
  }

  /**
   * Loads every source. One that fails costs only itself: it becomes a broken procedure if that is
   * asked for, and is otherwise left out with a warning.
   */
  public Catalogue loadAll(Context context, boolean keepsBroken) {
    Map<Source, Router> failed = new HashMap<>();
    for (Source source : loaders.keySet()) {
      try {
        load(source, () -> context);
      } catch (ProcedureException e) {
        failed.put(source, keepsBroken ? standInFor(source, e.getMessage()) : Router.of());
        if (!keepsBroken) {
          context.warn("left out " + Wording.quote(source.group()) + ": " + e.getMessage());
        }
      }
    }
    return catalogueWith(failed);
  }

  /**
   * The catalogue with the source's procedures, which may be out of date and so must not be called.
   */
  public Catalogue loadToComplete(Source source, Supplier<Context> context) {
    return loaded.containsKey(source)
        ? catalogue()
        : catalogueWith(
            Map.of(
                source,
                grouped(source, requireNonNull(loaders.get(source)).loadToComplete(context))));
  }

  /** Throws if these options would give one credential to several sources. */
  public void refuseSharedCredentials(JsonNode options) {
    Shape shape = named.kind().options().compile().shape();
    if (loaders.size() > 1
        && options.propertyNames().stream()
            .map(shape::property)
            .anyMatch(SourceKind::isCredential)) {
      throw new IllegalArgumentException(
          "--api-auth and --api-header would go to every server in the config; give them with one server's command, or put them in that server's \"headers\"");
    }
  }

  /**
   * Those of the options that a script keeps, which may be run from any folder. Throws if one is a
   * secret.
   *
   * @param withConfig the options together with those from the script's config files
   */
  public JsonNode keptByScript(JsonNode options, JsonNode withConfig) {
    CompiledSchema schema = named.kind().options().compile();
    ObjectNode kept = ((ObjectNode) options.deepCopy()).retain(schema.shape().propertyNames());
    if (!schema.masked(kept).equals(kept)) {
      throw new IllegalArgumentException(
          "a script never holds a secret, so it cannot keep --api-auth or --api-header; use --api-auth-env, --api-auth-file or --api-auth-command");
    }
    if (UrlSecrets.areLikelyIn(named.location() + " " + Json.compact(kept))) {
      throw new IllegalArgumentException(
          "a script never holds a secret, and a URL here seems to have a key or a password in it; keep that URL in a file: apiUrl in a --config, a server in an --mcp-config, or a downloaded document");
    }
    if (!ArgumentSecrets.in(named.location()).isEmpty()) {
      throw new IllegalArgumentException(
          "a script never holds a secret, and the server's command seems to have one in it; keep that server in an --mcp-config");
    }
    refuseRelativePaths(schema.shape(), withConfig, kept);
    return withAbsolutePaths(schema.shape(), kept);
  }

  private static void refuseRelativePaths(Shape shape, JsonNode value, JsonNode kept) {
    value.forEachEntry(
        (name, inner) -> refuseRelativePaths(shape.property(name), inner, kept.path(name)));
    if (isPath(shape) && kept.isMissingNode() && !Platform.path(value.asString()).isAbsolute()) {
      throw new IllegalArgumentException(
          "a script may be run in any folder, so "
              + Wording.quote(value.asString())
              + " in its --config must be an absolute path");
    }
  }

  private static boolean isPath(Shape shape) {
    return shape.annotation("format").asString("").equals("file-path");
  }

  private static JsonNode withAbsolutePaths(Shape shape, JsonNode value) {
    value
        .properties()
        .forEach(entry ->
            entry.setValue(withAbsolutePaths(shape.property(entry.getKey()), entry.getValue())));
    return isPath(shape)
        ? StringNode.valueOf(Platform.path(value.asString()).toAbsolutePath().toString())
        : value;
  }

  private Optional<Source> find(Predicate<Source> test) {
    return loaders.keySet().stream().filter(test).findFirst();
  }

  /** The given routers stand for sources that have not been loaded. */
  private Catalogue catalogueWith(Map<Source, Router> others) {
    Router all = Router.of();
    for (Source source : loaders.keySet()) {
      Router known = loaded.getOrDefault(source, others.get(source));
      if (known != null || !source.group().isEmpty()) {
        all = all.add(known != null ? known : standInFor(source, "its tools are not known yet"));
      }
    }
    // A loaded source brings its options itself.
    return own.plus(loaded.isEmpty() ? all.add(Router.of().options(named.kind().options())) : all);
  }

  private static Router grouped(Source source, Router router) {
    return source.group().isEmpty() ? router : Router.named(source.group()).add(router);
  }

  /** Its schema cannot be read, for the given reason, so nothing can call it. */
  private static Router standInFor(Source source, String reason) {
    return Router.of(
        Procedure.mutation(source.group())
            .description("An MCP server; add --help to list its tools")
            .input(
                Schema.lazy(() -> {
                  throw new BrokenSchemaException(reason);
                }))
            .handle((input, context) -> null));
  }
}
