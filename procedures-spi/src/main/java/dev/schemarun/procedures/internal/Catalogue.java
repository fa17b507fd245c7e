package dev.schemarun.procedures.internal;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.Middleware;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.Router;
import dev.schemarun.schema.internal.wording.Nearest;
import dev.schemarun.schema.internal.wording.Phrases;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Every procedure that a program has, by name. Filled at start-up and only read afterwards. */
public final class Catalogue {
  private final NameTree root = new NameTree("");
  private final List<Entry> entries = new ArrayList<>();

  public static Catalogue of(Router router) {
    Catalogue catalogue = new Catalogue();
    catalogue.add(router, "this program", null);
    return catalogue;
  }

  /**
   * Adds the router's procedures.
   *
   * @param origin where the router came from, for messages
   * @param loader the plug-in's, which its handlers run under
   */
  public void add(Router router, String origin, @Nullable PluginLoader loader) {
    add(router, root, List.of(), origin, loader);
  }

  public NameTree root() {
    return root;
  }

  /** In the order that they were declared, those that share a name included. */
  public List<Entry> entries() {
    return entries;
  }

  /** The procedure of exactly this dotted name. */
  public Entry get(String name) {
    NameTree node = root.find(name);
    if (node == null || !node.hasProcedure()) {
      List<String> names =
          entries.stream().filter(e -> !e.procedure().isHidden()).map(Entry::name).toList();
      throw new ProcedureException(
          ErrorCode.NOT_FOUND,
          "no procedure is named " + Phrases.quote(name) + Nearest.hint(name, names));
    }
    return node.entry();
  }

  private void add(
      Router router,
      NameTree parent,
      List<Middleware> outer,
      String origin,
      @Nullable PluginLoader loader) {
    NameTree group = router.name().isEmpty() ? parent : parent.grow(router.name());
    group.describe(router);
    List<Middleware> middleware = new ArrayList<>(outer);
    middleware.addAll(router.middleware());
    for (Procedure procedure : router.procedures()) {
      NameTree node = group.grow(procedure.name());
      Entry entry = new Entry(node.name(), procedure, middleware, origin, loader);
      node.add(entry);
      entries.add(entry);
    }
    for (Router inner : router.routers()) {
      add(inner, group, middleware, origin, loader);
    }
  }
}
