package dev.schemarun.procedures.host;

import dev.schemarun.procedures.ErrorCode;
import dev.schemarun.procedures.Middleware;
import dev.schemarun.procedures.Procedure;
import dev.schemarun.procedures.ProcedureException;
import dev.schemarun.procedures.ProgramInfo;
import dev.schemarun.procedures.Router;
import dev.schemarun.schema.Schema;
import dev.schemarun.schema.internal.support.Nearest;
import dev.schemarun.schema.internal.support.Wording;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Every procedure that a program has, by name. No schema is read until it is needed. Immutable. */
public final class Catalogue {
  private final NameTree root = new NameTree("");
  private final List<MountedProcedure> entries = new ArrayList<>();

  private final List<Schema> options = new ArrayList<>();
  private final List<ProgramInfo> programs = new ArrayList<>();

  private final List<Added> added = new ArrayList<>();

  private record Added(Router router, String origin, @Nullable PluginLoader loader) {}

  private Catalogue() {}

  /** The procedures of the routers. */
  public static Catalogue of(Router... routers) {
    Catalogue catalogue = new Catalogue();
    for (Router router : routers) {
      catalogue.add(router, "this program", null);
    }
    return catalogue;
  }

  /**
   * The procedures of the routers, then the plug-ins'. A provider that fails joins {@link
   * Plugins#faults}.
   */
  public static Catalogue of(Plugins plugins, Router... routers) {
    Catalogue catalogue = of(routers);
    plugins.addTo(catalogue);
    return catalogue;
  }

  /** A copy that also has the router's procedures. No plug-in is asked for its own again. */
  public Catalogue plus(Router router) {
    Catalogue copy = new Catalogue();
    for (Added earlier : added) {
      copy.add(earlier.router, earlier.origin, earlier.loader);
    }
    copy.add(router, "this program", null);
    return copy;
  }

  /** The names, as a tree of groups. */
  public NameTree root() {
    return root;
  }

  /**
   * All the procedures, in the order that they were declared. If two share a name, both are listed.
   */
  public List<MountedProcedure> procedures() {
    return Collections.unmodifiableList(entries);
  }

  /** The options of all its routers together. */
  public Optional<Schema> options() {
    return options.isEmpty() ? Optional.empty() : options.stream().reduce(Schema::extend);
  }

  /** What the program says of itself, if exactly one router says it. */
  public Optional<ProgramInfo> program() {
    return programs.size() == 1 ? Optional.of(programs.get(0)) : Optional.empty();
  }

  /**
   * The procedure of exactly this dotted name.
   *
   * @throws ProcedureException if there is none
   * @throws BrokenProcedureException if there are several
   */
  public MountedProcedure get(String name) {
    NameTree node = root.find(name);
    if (node == null || !node.hasProcedure()) {
      List<String> names =
          entries.stream()
              .filter(e -> !e.procedure().isHidden())
              .map(MountedProcedure::name)
              .toList();
      throw new ProcedureException(
          ErrorCode.NOT_FOUND,
          "no procedure is named " + Wording.quote(name) + Nearest.hint(name, names));
    }
    return node.mounted();
  }

  /**
   * Adds a router. The origin names it in errors, and its handlers will run under the given class
   * loader.
   */
  void add(Router router, String origin, @Nullable PluginLoader loader) {
    added.add(new Added(router, origin, loader));
    add(router, root, List.of(), null, origin, loader);
  }

  private void add(
      Router router,
      NameTree parent,
      List<Middleware> outer,
      @Nullable Schema outerOptions,
      String origin,
      @Nullable PluginLoader loader) {
    NameTree group = router.name().isEmpty() ? parent : parent.grow(router.name());
    group.describe(router);
    Schema inScope = outerOptions;
    if (router.options().isPresent()) {
      if (!options.contains(router.options().get())) {
        options.add(router.options().get());
      }
      inScope = inScope == null ? router.options().get() : inScope.extend(router.options().get());
    }
    if (router.program().isPresent()) {
      programs.add(router.program().get());
    }
    List<Middleware> middleware = new ArrayList<>(outer);
    middleware.addAll(router.middleware());
    for (Procedure procedure : router.procedures()) {
      NameTree node = group.grow(procedure.name());
      MountedProcedure mounted =
          new MountedProcedure(node.name(), procedure, middleware, inScope, origin, loader);
      node.add(mounted);
      entries.add(mounted);
    }
    for (Router inner : router.routers()) {
      add(inner, group, middleware, inScope, origin, loader);
    }
  }
}
